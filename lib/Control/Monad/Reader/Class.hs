{-# LANGUAGE FunctionalDependencies #-}

-- | The class of monads with an environment. Its other instances are beside each transformer.
module Control.Monad.Reader.Class (MonadReader (..), asks) where

-- | Monads @m@ that can read an environment of type @r@. An instance defines 'local', and 'ask' or 'reader'.
class Monad m => MonadReader r m | m -> r where
  -- | The environment.
  ask :: m r
  ask = reader id

  -- | Runs an action in a changed environment.
  local :: (r -> r) -> m a -> m a

  -- | A function of the environment.
  reader :: (r -> a) -> m a
  reader f = ask >>= \r -> return (f r)

  {-# MINIMAL (ask | reader), local #-}

instance MonadReader r ((->) r) where
  ask = id
  local f action = action . f
  reader = id

-- | The same as 'reader'.
asks :: MonadReader r m => (r -> a) -> m a
asks = reader
