{-# LANGUAGE NoPolyKinds #-}

-- | The class of monad transformers, which add an effect to any monad.
module Control.Monad.Trans.Class (MonadTrans (..)) where

-- | An instance must satisfy @lift . return = return@ and @lift (m >>= f) = lift m >>= lift . f@.
class MonadTrans t where
  -- | Runs an action of the inner monad.
  lift :: Monad m => m a -> t m a
