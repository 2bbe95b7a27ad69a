{-# LANGUAGE DerivingStrategies, UndecidableInstances #-}

-- | The transformer that adds nothing.
module Control.Monad.Trans.Identity where

import Control.Monad.Signatures
import Control.Monad.Trans.Internal

-- | An action of the inner monad.
newtype IdentityT m a = IdentityT {runIdentityT :: m a}
  deriving newtype (Functor, Applicative, Monad, Alternative, MonadPlus, MonadFix, MonadZip, Contravariant)
  deriving stock (Foldable, Traversable)

-- | Changes the inner action.
mapIdentityT :: (m a -> n b) -> IdentityT m a -> IdentityT n b
mapIdentityT f = IdentityT . f . runIdentityT

-- | Lifts a way to catch errors.
liftCatch :: Catch e m a -> Catch e (IdentityT m) a
liftCatch catch action handler = IdentityT (runIdentityT action `catch` (runIdentityT . handler))

-- | Lifts @callCC@.
liftCallCC :: CallCC m a b -> CallCC (IdentityT m) a b
liftCallCC capture f = IdentityT (capture (\exit -> runIdentityT (f (IdentityT . exit))))

instance Eq1 m => Eq1 (IdentityT m) where
  liftEq same (IdentityT x) (IdentityT y) = liftEq same x y

instance Ord1 m => Ord1 (IdentityT m) where
  liftCompare order (IdentityT x) (IdentityT y) = liftCompare order x y

instance Show1 m => Show1 (IdentityT m) where
  liftShowsPrec one list precedence (IdentityT x) = showsUnaryWith (liftShowsPrec one list) "IdentityT" precedence x

instance Read1 m => Read1 (IdentityT m) where
  liftReadPrec one list = readData (readUnaryWith (liftReadPrec one list) "IdentityT" IdentityT)

instance (Eq1 m, Eq a) => Eq (IdentityT m a) where (==) = eq1
instance (Ord1 m, Ord a) => Ord (IdentityT m a) where compare = compare1
instance (Show1 m, Show a) => Show (IdentityT m a) where showsPrec = showsPrec1
instance (Read1 m, Read a) => Read (IdentityT m a) where readPrec = readPrec1

instance MonadTrans IdentityT where
  lift = IdentityT

instance MonadIO m => MonadIO (IdentityT m) where
  liftIO = lift . liftIO

instance MonadFail m => MonadFail (IdentityT m) where
  fail = lift . fail

instance MonadState s m => MonadState s (IdentityT m) where
  get = lift get
  put = lift . put
  state = lift . state

instance MonadError e m => MonadError e (IdentityT m) where
  throwError = lift . throwError
  catchError = liftCatch catchError

instance MonadWriter w m => MonadWriter w (IdentityT m) where
  writer = lift . writer
  tell = lift . tell
  listen = mapIdentityT listen
  pass = mapIdentityT pass

instance MonadCont m => MonadCont (IdentityT m) where
  callCC = liftCallCC callCC

instance MonadReader r m => MonadReader r (IdentityT m) where
  ask = lift ask
  local = mapIdentityT . local
  reader = lift . reader

instance MonadRWS r w s m => MonadRWS r w s (IdentityT m)
