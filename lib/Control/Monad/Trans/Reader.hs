{-# LANGUAGE UndecidableInstances #-}

-- | The reader transformer, which passes an environment to every step.
module Control.Monad.Trans.Reader where

import Control.Monad.Signatures
import Control.Monad.Trans.Internal hiding (ask, local, reader)
import Control.Monad.Trans.Internal qualified as Class

-- | A function from an environment to an action.
newtype ReaderT r m a = ReaderT {runReaderT :: r -> m a}

-- | A computation with an environment and no other effect.
type Reader r = ReaderT r Identity

-- * Running

-- | Changes the inner action.
mapReaderT :: (m a -> n b) -> ReaderT r m a -> ReaderT r n b
mapReaderT f action = ReaderT (\r -> f (runReaderT action r))

-- | Runs an action in an environment made from another.
withReaderT :: (r' -> r) -> ReaderT r m a -> ReaderT r' m a
withReaderT f action = ReaderT (\r -> runReaderT action (f r))

-- | The result, given the environment.
runReader :: Reader r a -> r -> a
runReader action = runIdentity . runReaderT action

-- | Changes the result.
mapReader :: (a -> b) -> Reader r a -> Reader r b
mapReader = fmap

-- | Runs an action in an environment made from another.
withReader :: (r' -> r) -> Reader r a -> Reader r' a
withReader = withReaderT

-- * The environment

-- | A function of the environment.
reader :: Monad m => (r -> a) -> ReaderT r m a
reader f = ReaderT (\r -> return (f r))

-- | The environment.
ask :: Monad m => ReaderT r m r
ask = ReaderT return

-- | The same as 'reader'.
asks :: Monad m => (r -> a) -> ReaderT r m a
asks = reader

-- | Runs an action in a changed environment.
local :: (r -> r) -> ReaderT r m a -> ReaderT r m a
local = withReaderT

-- * Operations of the inner monad

-- | Lifts a way to catch errors.
liftCatch :: Catch e m a -> Catch e (ReaderT r m) a
liftCatch catch action handler = ReaderT (\r -> runReaderT action r `catch` \e -> runReaderT (handler e) r)

-- | Lifts @callCC@.
liftCallCC :: CallCC m a b -> CallCC (ReaderT r m) a b
liftCallCC capture f = ReaderT (\r -> capture (\exit -> runReaderT (f (ReaderT . const . exit)) r))

instance Functor m => Functor (ReaderT r m) where
  fmap f = mapReaderT (fmap f)

instance Applicative m => Applicative (ReaderT r m) where
  pure result = ReaderT (\_ -> pure result)
  first <*> second = ReaderT (\r -> runReaderT first r <*> runReaderT second r)
  liftA2 f first second = ReaderT (\r -> liftA2 f (runReaderT first r) (runReaderT second r))
  first *> second = ReaderT (\r -> runReaderT first r *> runReaderT second r)
  first <* second = ReaderT (\r -> runReaderT first r <* runReaderT second r)

instance Monad m => Monad (ReaderT r m) where
  action >>= next = ReaderT (\r -> runReaderT action r >>= \result -> runReaderT (next result) r)

instance Alternative m => Alternative (ReaderT r m) where
  empty = ReaderT (\_ -> empty)
  first <|> second = ReaderT (\r -> runReaderT first r <|> runReaderT second r)

instance MonadPlus m => MonadPlus (ReaderT r m)

instance MonadFix m => MonadFix (ReaderT r m) where
  mfix f = ReaderT (\r -> mfix (\result -> runReaderT (f result) r))

instance MonadZip m => MonadZip (ReaderT r m) where
  mzipWith f first second = ReaderT (\r -> mzipWith f (runReaderT first r) (runReaderT second r))

instance Contravariant m => Contravariant (ReaderT r m) where
  contramap f = mapReaderT (contramap f)

instance MonadTrans (ReaderT r) where
  lift action = ReaderT (\_ -> action)

instance MonadIO m => MonadIO (ReaderT r m) where
  liftIO = lift . liftIO

instance MonadFail m => MonadFail (ReaderT r m) where
  fail = lift . fail

instance MonadState s m => MonadState s (ReaderT r m) where
  get = lift get
  put = lift . put
  state = lift . state

instance Monad m => MonadReader r (ReaderT r m) where
  ask = ask
  local = local
  reader = reader

instance MonadWriter w m => MonadWriter w (ReaderT r m) where
  writer = lift . writer
  tell = lift . tell
  listen = mapReaderT listen
  pass = mapReaderT pass

instance MonadError e m => MonadError e (ReaderT r m) where
  throwError = lift . throwError
  catchError = liftCatch catchError

instance MonadCont m => MonadCont (ReaderT r m) where
  callCC = liftCallCC callCC
