{-# LANGUAGE UndecidableInstances #-}

-- | The transformer that adds errors, which end a computation until they are caught.
module Control.Monad.Trans.Except where

import Control.Monad.Signatures
import Control.Monad.Trans.Internal

-- | An action that gives an error or a result.
newtype ExceptT e m a = ExceptT (m (Either e a))
  deriving (Foldable, Traversable)

-- | A computation with errors and no other effect.
type Except e = ExceptT e Identity

-- * Running

-- | The inner action.
runExceptT :: ExceptT e m a -> m (Either e a)
runExceptT (ExceptT action) = action

-- | Changes the inner action.
mapExceptT :: (m (Either e a) -> n (Either e' b)) -> ExceptT e m a -> ExceptT e' n b
mapExceptT f = ExceptT . f . runExceptT

-- | Changes the error.
withExceptT :: Functor m => (e -> e') -> ExceptT e m a -> ExceptT e' m a
withExceptT f = mapExceptT (fmap (either (Left . f) Right))

-- | The error or the result.
runExcept :: Except e a -> Either e a
runExcept = runIdentity . runExceptT

-- | Changes the error or the result.
mapExcept :: (Either e a -> Either e' b) -> Except e a -> Except e' b
mapExcept f = mapExceptT (fmap f)

-- | Changes the error.
withExcept :: (e -> e') -> Except e a -> Except e' a
withExcept = withExceptT

-- * Errors

-- | Throws a 'Left' and returns a 'Right'.
except :: Monad m => Either e a -> ExceptT e m a
except = ExceptT . return

-- | Abandons the computation.
throwE :: Monad m => e -> ExceptT e m a
throwE = except . Left

-- | Runs an action, and the handler if it throws.
catchE :: Monad m => ExceptT e m a -> (e -> ExceptT e' m a) -> ExceptT e' m a
catchE action handler = ExceptT (runExceptT action >>= either (runExceptT . handler) (return . Right))

-- | 'catchE' with the handler first.
handleE :: Monad m => (e -> ExceptT e' m a) -> ExceptT e m a -> ExceptT e' m a
handleE = flip catchE

-- | Runs an action, and gives what it throws as a 'Left'.
tryE :: Monad m => ExceptT e m a -> ExceptT e m (Either e a)
tryE = lift . runExceptT

-- | Runs the second action after the first, even if that throws.
finallyE :: Monad m => ExceptT e m a -> ExceptT e m () -> ExceptT e m a
finallyE action cleanup = tryE action >>= \outcome -> cleanup >> except outcome

-- * Operations of the inner monad

-- | Lifts @callCC@.
liftCallCC :: CallCC m (Either e a) (Either e b) -> CallCC (ExceptT e m) a b
liftCallCC capture f = ExceptT (capture (\exit -> runExceptT (f (ExceptT . exit . Right))))

-- | Lifts @listen@.
liftListen :: Monad m => Listen w m (Either e a) -> Listen w (ExceptT e m) a
liftListen inner = mapExceptT (fmap (\(outcome, output) -> fmap (,output) outcome) . inner)

-- | Lifts @pass@.
liftPass :: Monad m => Pass w m (Either e a) -> Pass w (ExceptT e m) a
liftPass inner = mapExceptT (inner . fmap (either (\e -> (Left e, id)) (\(result, f) -> (Right result, f))))

instance (Eq e, Eq1 m) => Eq1 (ExceptT e m) where
  liftEq same (ExceptT x) (ExceptT y) = liftEq (liftEq same) x y

instance (Ord e, Ord1 m) => Ord1 (ExceptT e m) where
  liftCompare order (ExceptT x) (ExceptT y) = liftCompare (liftCompare order) x y

instance (Show e, Show1 m) => Show1 (ExceptT e m) where
  liftShowsPrec one list precedence (ExceptT x) = showsInside "ExceptT" (liftShowsPrec one list) precedence x

instance (Read e, Read1 m) => Read1 (ExceptT e m) where
  liftReadPrec one list = readInside "ExceptT" ExceptT (liftReadPrec one list)

instance (Eq e, Eq1 m, Eq a) => Eq (ExceptT e m a) where (==) = eq1
instance (Ord e, Ord1 m, Ord a) => Ord (ExceptT e m a) where compare = compare1
instance (Show e, Show1 m, Show a) => Show (ExceptT e m a) where showsPrec = showsPrec1
instance (Read e, Read1 m, Read a) => Read (ExceptT e m a) where readPrec = readPrec1

instance Functor m => Functor (ExceptT e m) where
  fmap f = mapExceptT (fmap (fmap f))

instance Monad m => Applicative (ExceptT e m) where
  pure = except . Right
  (<*>) = liftA2 id
  liftA2 f first second = first >>= \x -> second >>= \y -> pure (f x y)
  first *> second = first >>= \_ -> second

instance Monad m => Monad (ExceptT e m) where
  action >>= next = ExceptT $ runExceptT action >>= \outcome -> case outcome of
    Left e -> return (Left e)
    Right result -> runExceptT (next result)

-- | When both alternatives fail, their errors are combined.
instance (Monad m, Monoid e) => Alternative (ExceptT e m) where
  empty = throwE mempty
  first <|> second = first `catchE` \e -> withExceptT (e <>) second

instance (Monad m, Monoid e) => MonadPlus (ExceptT e m)

instance MonadFix m => MonadFix (ExceptT e m) where
  mfix f = ExceptT (mfix (runExceptT . f . either (const failure) id))
    where
      failure = errorWithoutStackTrace "mfix (ExceptT): inner computation returned Left value"

instance MonadZip m => MonadZip (ExceptT e m) where
  mzipWith f (ExceptT x) (ExceptT y) = ExceptT (mzipWith (liftA2 f) x y)

instance Contravariant m => Contravariant (ExceptT e m) where
  contramap f = mapExceptT (contramap (fmap f))

instance MonadTrans (ExceptT e) where
  lift action = ExceptT (action >>= \result -> return (Right result))

instance MonadIO m => MonadIO (ExceptT e m) where
  liftIO = lift . liftIO

instance MonadFail m => MonadFail (ExceptT e m) where
  fail = lift . fail

instance MonadState s m => MonadState s (ExceptT e m) where
  get = lift get
  put = lift . put
  state = lift . state

instance Monad m => MonadError e (ExceptT e m) where
  throwError = throwE
  catchError = catchE

instance MonadWriter w m => MonadWriter w (ExceptT e m) where
  writer = lift . writer
  tell = lift . tell
  listen = liftListen listen
  pass = liftPass pass

instance MonadCont m => MonadCont (ExceptT e m) where
  callCC = liftCallCC callCC

instance MonadReader r m => MonadReader r (ExceptT e m) where
  ask = lift ask
  local = mapExceptT . local
  reader = lift . reader

instance MonadRWS r w s m => MonadRWS r w s (ExceptT e m)
