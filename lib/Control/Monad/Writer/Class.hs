{-# LANGUAGE FunctionalDependencies #-}

-- | The class of monads with an output. Its other instances are beside each transformer.
module Control.Monad.Writer.Class (MonadWriter (..), listens, censor) where

-- | Monads @m@ that collect an output of type @w@. An instance defines 'listen', 'pass', and 'tell' or 'writer'.
class (Monoid w, Monad m) => MonadWriter w m | m -> w where
  -- | Gives a result and adds to the output.
  writer :: (a, w) -> m a
  writer ~(result, output) = tell output >> return result

  -- | Adds to the output.
  tell :: w -> m ()
  tell output = writer ((), output)

  -- | Runs an action, and also gives what it wrote.
  listen :: m a -> m (a, w)

  -- | Runs an action, and changes what it wrote by the function that it gives.
  pass :: m (a, w -> w) -> m a

  {-# MINIMAL (writer | tell), listen, pass #-}

instance Monoid w => MonadWriter w ((,) w) where
  writer ~(result, output) = (output, result)
  listen ~(output, result) = (output, (result, output))
  pass ~(output, (result, f)) = (f output, result)

-- | Runs an action, and also gives a function of what it wrote.
listens :: MonadWriter w m => (w -> b) -> m a -> m (a, b)
listens f action = listen action >>= \ ~(result, output) -> return (result, f output)

-- | Runs an action, and changes what it wrote.
censor :: MonadWriter w m => (w -> w) -> m a -> m a
censor f action = pass (action >>= \result -> return (result, f))
