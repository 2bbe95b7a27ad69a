-- | Monads that are built on 'IO'.
module Control.Monad.IO.Class (MonadIO (..)) where

-- | Monads in which an 'IO' action can be performed.
class Monad m => MonadIO m where
  liftIO :: IO a -> m a

instance MonadIO IO where
  liftIO = id
