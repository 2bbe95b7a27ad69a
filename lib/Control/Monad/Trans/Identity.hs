{-# LANGUAGE UndecidableInstances #-}

-- | The transformer that adds nothing.
module Control.Monad.Trans.Identity where

import Control.Monad.Signatures
import Control.Monad.Trans.Internal

-- | An action of the inner monad.
newtype IdentityT m a = IdentityT {runIdentityT :: m a}
  deriving (Functor, Applicative, Monad, Alternative, MonadPlus, MonadFix, Foldable, Traversable)

-- | Changes the inner action.
mapIdentityT :: (m a -> n b) -> IdentityT m a -> IdentityT n b
mapIdentityT f = IdentityT . f . runIdentityT

-- | Lifts a way to catch errors.
liftCatch :: Catch e m a -> Catch e (IdentityT m) a
liftCatch catch action handler = IdentityT (runIdentityT action `catch` (runIdentityT . handler))

-- | Lifts @callCC@.
liftCallCC :: CallCC m a b -> CallCC (IdentityT m) a b
liftCallCC capture f = IdentityT (capture (\exit -> runIdentityT (f (IdentityT . exit))))

deriving instance Eq (m a) => Eq (IdentityT m a)

deriving instance Ord (m a) => Ord (IdentityT m a)

instance Show (m a) => Show (IdentityT m a) where
  showsPrec precedence = showsWrapped "IdentityT" precedence . runIdentityT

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
