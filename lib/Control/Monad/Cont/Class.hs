-- | The class of monads with first-class continuations. Its instances are beside each transformer.
module Control.Monad.Cont.Class (MonadCont (..), label, label_) where

-- | Monads that can capture the rest of the computation.
class Monad m => MonadCont m where
  -- | Calls a function with an exit: calling that makes its argument the result of the whole 'callCC'.
  callCC :: ((a -> m b) -> m a) -> m a

-- | Gives its argument, and a way to come back here with another.
label :: MonadCont m => a -> m (a -> m b, a)
label first = callCC (\exit -> let jump next = exit (jump, next) in return (jump, first))

-- | Gives an action that comes back here.
label_ :: MonadCont m => m (m a)
label_ = callCC (\exit -> let jump = exit jump in return jump)
