{-# LANGUAGE UndecidableInstances #-}

-- | The continuation transformer, in which each step is given the rest of the computation.
module Control.Monad.Trans.Cont where

import Control.Monad.Trans.Internal hiding (callCC)
import Control.Monad.Trans.Internal qualified as Class

-- | A function from the rest of the computation to its final action.
newtype ContT r m a = ContT {runContT :: (a -> m r) -> m r}

-- | A computation with continuations and no other effect.
type Cont r = ContT r Identity

-- * Running

-- | Runs an action whose result is the final one.
evalContT :: Monad m => ContT r m r -> m r
evalContT action = runContT action return

-- | Changes the final action.
mapContT :: (m r -> m r) -> ContT r m a -> ContT r m a
mapContT f action = ContT (f . runContT action)

-- | Changes the continuation.
withContT :: ((b -> m r) -> (a -> m r)) -> ContT r m a -> ContT r m b
withContT f action = ContT (runContT action . f)

-- | The computation that a function in continuation-passing style describes.
cont :: ((a -> r) -> r) -> Cont r a
cont f = ContT (\rest -> Identity (f (runIdentity . rest)))

-- | The final result, given the continuation.
runCont :: Cont r a -> (a -> r) -> r
runCont action rest = runIdentity (runContT action (Identity . rest))

-- | Runs a computation whose result is the final one.
evalCont :: Cont r r -> r
evalCont = runIdentity . evalContT

-- | Changes the final result.
mapCont :: (r -> r) -> Cont r a -> Cont r a
mapCont f = mapContT (fmap f)

-- | Changes the continuation.
withCont :: ((b -> r) -> (a -> r)) -> Cont r a -> Cont r b
withCont f action = cont (runCont action . f)

-- * Continuations

-- | Calls a function with an exit: calling that makes its argument the result of the whole 'callCC'.
callCC :: ((a -> ContT r m b) -> ContT r m a) -> ContT r m a
callCC f = ContT (\rest -> runContT (f (\result -> ContT (\_ -> rest result))) rest)

-- | Marks how far the continuation that 'shiftT' captures reaches.
resetT :: Monad m => ContT r m r -> ContT r' m r
resetT = lift . evalContT

-- | Captures the continuation up to the nearest 'resetT'.
shiftT :: Monad m => ((a -> m r) -> ContT r m r) -> ContT r m a
shiftT f = ContT (evalContT . f)

-- | Marks how far the continuation that 'shift' captures reaches.
reset :: Cont r r -> Cont r' r
reset = resetT

-- | Captures the continuation up to the nearest 'reset'.
shift :: ((a -> r) -> Cont r r) -> Cont r a
shift f = shiftT (\rest -> f (runIdentity . rest))

-- | Lifts @local@, given the inner monad's @ask@ and @local@. The continuation runs in the original environment.
liftLocal :: Monad m => m r' -> ((r' -> r') -> m r -> m r) -> (r' -> r') -> ContT r m a -> ContT r m a
liftLocal current within f action = ContT $ \rest -> do
  original <- current
  within f (runContT action (within (const original) . rest))

instance Functor (ContT r m) where
  fmap f action = ContT (\rest -> runContT action (\result -> rest (f result)))

instance Applicative (ContT r m) where
  pure result = ContT (\rest -> rest result)
  first <*> second = first >>= (<$> second)
  first *> second = first >>= \_ -> second

instance Monad (ContT r m) where
  action >>= next = ContT (\rest -> runContT action (\result -> runContT (next result) rest))

instance MonadTrans (ContT r) where
  lift action = ContT (action >>=)

instance MonadIO m => MonadIO (ContT r m) where
  liftIO = lift . liftIO

instance MonadFail m => MonadFail (ContT r m) where
  fail = lift . fail

instance MonadState s m => MonadState s (ContT r m) where
  get = lift get
  put = lift . put
  state = lift . state

instance MonadCont (ContT r m) where
  callCC = callCC

instance MonadReader r' m => MonadReader r' (ContT r m) where
  ask = lift ask
  local = liftLocal ask local
  reader = lift . reader
