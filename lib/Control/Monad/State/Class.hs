{-# LANGUAGE FunctionalDependencies #-}

-- | The class of monads with a state. Its instances are beside each transformer.
module Control.Monad.State.Class (MonadState (..), gets, modify, modify') where

-- | Monads @m@ with a state of type @s@. An instance defines 'state', or else 'get' and 'put'.
class Monad m => MonadState s m | m -> s where
  -- | The state.
  get :: m s
  get = state (\s -> (s, s))

  -- | Replaces the state.
  put :: s -> m ()
  put s = state (\_ -> ((), s))

  -- | Runs a function from the state to a result and a new state.
  state :: (s -> (a, s)) -> m a
  state f = do
    s <- get
    let (result, s') = f s
    put s'
    return result

  {-# MINIMAL state | get, put #-}

-- | A function of the state.
gets :: MonadState s m => (s -> a) -> m a
gets f = get >>= \s -> return (f s)

-- | Changes the state.
modify :: MonadState s m => (s -> s) -> m ()
modify f = state (\s -> ((), f s))

-- | 'modify' that evaluates the new state.
modify' :: MonadState s m => (s -> s) -> m ()
modify' f = get >>= \s -> put $! f s
