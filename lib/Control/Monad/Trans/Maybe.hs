{-# LANGUAGE UndecidableInstances #-}

-- | The transformer that adds failure without a reason.
module Control.Monad.Trans.Maybe where

import Control.Monad.Signatures
import Control.Monad.Trans.Except (ExceptT (..), runExceptT)
import Control.Monad.Trans.Internal

-- | An action that may give a result.
newtype MaybeT m a = MaybeT {runMaybeT :: m (Maybe a)}
  deriving (Foldable, Traversable)

-- | Changes the inner action.
mapMaybeT :: (m (Maybe a) -> n (Maybe b)) -> MaybeT m a -> MaybeT n b
mapMaybeT f = MaybeT . f . runMaybeT

-- | Fails on 'Nothing' and returns a 'Just'.
hoistMaybe :: Applicative m => Maybe b -> MaybeT m b
hoistMaybe = MaybeT . pure

-- | Gives a failure a reason.
maybeToExceptT :: Functor m => e -> MaybeT m a -> ExceptT e m a
maybeToExceptT e = ExceptT . fmap (maybe (Left e) Right) . runMaybeT

-- | Forgets the reason for a failure.
exceptToMaybeT :: Functor m => ExceptT e m a -> MaybeT m a
exceptToMaybeT = MaybeT . fmap (either (const Nothing) Just) . runExceptT

-- | Lifts a way to catch the inner monad's errors.
liftCatch :: Catch e m (Maybe a) -> Catch e (MaybeT m) a
liftCatch catch action handler = MaybeT (runMaybeT action `catch` (runMaybeT . handler))

-- | Lifts @callCC@.
liftCallCC :: CallCC m (Maybe a) (Maybe b) -> CallCC (MaybeT m) a b
liftCallCC capture f = MaybeT (capture (\exit -> runMaybeT (f (MaybeT . exit . Just))))

-- | Lifts @listen@.
liftListen :: Monad m => Listen w m (Maybe a) -> Listen w (MaybeT m) a
liftListen inner = mapMaybeT (fmap (\(outcome, output) -> fmap (,output) outcome) . inner)

-- | Lifts @pass@.
liftPass :: Monad m => Pass w m (Maybe a) -> Pass w (MaybeT m) a
liftPass inner = mapMaybeT (inner . fmap (maybe (Nothing, id) (\(result, f) -> (Just result, f))))

instance Eq1 m => Eq1 (MaybeT m) where
  liftEq same (MaybeT x) (MaybeT y) = liftEq (liftEq same) x y

instance Ord1 m => Ord1 (MaybeT m) where
  liftCompare order (MaybeT x) (MaybeT y) = liftCompare (liftCompare order) x y

instance Show1 m => Show1 (MaybeT m) where
  liftShowsPrec one list precedence (MaybeT x) = showsInside "MaybeT" (liftShowsPrec one list) precedence x

instance Read1 m => Read1 (MaybeT m) where
  liftReadPrec one list = readInside "MaybeT" MaybeT (liftReadPrec one list)

instance (Eq1 m, Eq a) => Eq (MaybeT m a) where (==) = eq1
instance (Ord1 m, Ord a) => Ord (MaybeT m a) where compare = compare1
instance (Show1 m, Show a) => Show (MaybeT m a) where showsPrec = showsPrec1
instance (Read1 m, Read a) => Read (MaybeT m a) where readPrec = readPrec1

instance Functor m => Functor (MaybeT m) where
  fmap f = mapMaybeT (fmap (fmap f))

instance Monad m => Applicative (MaybeT m) where
  pure = hoistMaybe . Just
  (<*>) = liftA2 id
  liftA2 f first second = first >>= \x -> second >>= \y -> pure (f x y)
  first *> second = first >>= \_ -> second

instance Monad m => Monad (MaybeT m) where
  action >>= next = MaybeT $ runMaybeT action >>= \outcome -> case outcome of
    Nothing -> return Nothing
    Just result -> runMaybeT (next result)

instance Monad m => MonadFail (MaybeT m) where
  fail _ = empty

instance Monad m => Alternative (MaybeT m) where
  empty = hoistMaybe Nothing
  first <|> second = MaybeT (runMaybeT first >>= maybe (runMaybeT second) (return . Just))

instance Monad m => MonadPlus (MaybeT m)

instance MonadFix m => MonadFix (MaybeT m) where
  mfix f = MaybeT (mfix (runMaybeT . f . maybe failure id))
    where
      failure = errorWithoutStackTrace "mfix (MaybeT): inner computation returned Nothing"

instance MonadZip m => MonadZip (MaybeT m) where
  mzipWith f (MaybeT x) (MaybeT y) = MaybeT (mzipWith (liftA2 f) x y)

instance Contravariant m => Contravariant (MaybeT m) where
  contramap f = mapMaybeT (contramap (fmap f))

instance MonadTrans MaybeT where
  lift action = MaybeT (action >>= \result -> return (Just result))

instance MonadIO m => MonadIO (MaybeT m) where
  liftIO = lift . liftIO

instance MonadState s m => MonadState s (MaybeT m) where
  get = lift get
  put = lift . put
  state = lift . state

instance MonadError e m => MonadError e (MaybeT m) where
  throwError = lift . throwError
  catchError = liftCatch catchError

instance MonadWriter w m => MonadWriter w (MaybeT m) where
  writer = lift . writer
  tell = lift . tell
  listen = liftListen listen
  pass = liftPass pass

instance MonadCont m => MonadCont (MaybeT m) where
  callCC = liftCallCC callCC

instance MonadReader r m => MonadReader r (MaybeT m) where
  ask = lift ask
  local = mapMaybeT . local
  reader = lift . reader

instance MonadRWS r w s m => MonadRWS r w s (MaybeT m)
