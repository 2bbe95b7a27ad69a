{-# LANGUAGE UndecidableInstances #-}

-- | The strict transformer that is a reader, a writer and a state transformer in one.
--
-- Each step runs before the next, though what it stores is not evaluated.
module Control.Monad.Trans.RWS.Strict where

import Control.Monad.Signatures
import Control.Monad.Trans.Internal hiding (ask, get, listen, local, pass, put, reader, state, tell, writer)
import Control.Monad.Trans.Internal qualified as Class

-- | A function from an environment and a state to an action that gives a result, a new state and an output.
newtype RWST r w s m a = RWST {runRWST :: r -> s -> m (a, s, w)}

-- | A computation with an environment, an output, a state and no other effect.
type RWS r w s = RWST r w s Identity

-- * Running

-- | The result and the output.
evalRWST :: Monad m => RWST r w s m a -> r -> s -> m (a, w)
evalRWST action r s = runRWST action r s >>= \(result, _, output) -> return (result, output)

-- | The last state and the output.
execRWST :: Monad m => RWST r w s m a -> r -> s -> m (s, w)
execRWST action r s = runRWST action r s >>= \(_, s', output) -> return (s', output)

-- | Changes the inner action.
mapRWST :: (m (a, s, w) -> n (b, s, w')) -> RWST r w s m a -> RWST r w' s n b
mapRWST f action = RWST (\r s -> f (runRWST action r s))

-- | Changes the environment and the state before running an action.
withRWST :: (r' -> s -> (r, s)) -> RWST r w s m a -> RWST r' w s m a
withRWST f action = RWST (\r s -> uncurry (runRWST action) (f r s))

-- | The computation that a function describes.
rws :: (r -> s -> (a, s, w)) -> RWS r w s a
rws f = RWST (\r s -> Identity (f r s))

-- | The result, the last state and the output.
runRWS :: RWS r w s a -> r -> s -> (a, s, w)
runRWS action r s = runIdentity (runRWST action r s)

-- | The result and the output.
evalRWS :: RWS r w s a -> r -> s -> (a, w)
evalRWS action r s = case runRWS action r s of (result, _, output) -> (result, output)

-- | The last state and the output.
execRWS :: RWS r w s a -> r -> s -> (s, w)
execRWS action r s = case runRWS action r s of (_, s', output) -> (s', output)

-- | Changes the result, the last state and the output.
mapRWS :: ((a, s, w) -> (b, s, w')) -> RWS r w s a -> RWS r w' s b
mapRWS f = mapRWST (fmap f)

-- | Changes the environment and the state before running an action.
withRWS :: (r' -> s -> (r, s)) -> RWS r w s a -> RWS r' w s a
withRWS = withRWST

-- * The environment

-- | A function of the environment.
reader :: (Monoid w, Monad m) => (r -> a) -> RWST r w s m a
reader f = RWST (\r s -> return (f r, s, mempty))

-- | The environment.
ask :: (Monoid w, Monad m) => RWST r w s m r
ask = reader id

-- | The same as 'reader'.
asks :: (Monoid w, Monad m) => (r -> a) -> RWST r w s m a
asks = reader

-- | Runs an action in a changed environment.
local :: (r -> r) -> RWST r w s m a -> RWST r w s m a
local f action = RWST (\r s -> runRWST action (f r) s)

-- * The output

-- | Gives a result and adds to the output.
writer :: Monad m => (a, w) -> RWST r w s m a
writer (result, output) = RWST (\_ s -> return (result, s, output))

-- | Adds to the output.
tell :: Monad m => w -> RWST r w s m ()
tell output = writer ((), output)

-- | Runs an action, and also gives what it wrote.
listen :: Monad m => RWST r w s m a -> RWST r w s m (a, w)
listen = listens id

-- | Runs an action, and also gives a function of what it wrote.
listens :: Monad m => (w -> b) -> RWST r w s m a -> RWST r w s m (a, b)
listens f = mapRWST (fmap (\(result, s, output) -> ((result, f output), s, output)))

-- | Runs an action, and changes what it wrote by the function that it gives.
pass :: Monad m => RWST r w s m (a, w -> w) -> RWST r w s m a
pass = mapRWST (fmap (\((result, f), s, output) -> (result, s, f output)))

-- | Runs an action, and changes what it wrote.
censor :: Monad m => (w -> w) -> RWST r w s m a -> RWST r w s m a
censor f = mapRWST (fmap (\(result, s, output) -> (result, s, f output)))

-- * The state

-- | Runs a function from the state to a result and a new state.
state :: (Monoid w, Monad m) => (s -> (a, s)) -> RWST r w s m a
state f = RWST (\_ s -> case f s of (result, s') -> return (result, s', mempty))

-- | The state.
get :: (Monoid w, Monad m) => RWST r w s m s
get = gets id

-- | A function of the state.
gets :: (Monoid w, Monad m) => (s -> a) -> RWST r w s m a
gets f = RWST (\_ s -> return (f s, s, mempty))

-- | Replaces the state.
put :: (Monoid w, Monad m) => s -> RWST r w s m ()
put s = RWST (\_ _ -> return ((), s, mempty))

-- | Changes the state.
modify :: (Monoid w, Monad m) => (s -> s) -> RWST r w s m ()
modify f = RWST (\_ s -> return ((), f s, mempty))

-- * Operations of the inner monad

-- | Lifts a way to catch errors. What the failed action wrote, and its changes to the state, are lost.
liftCatch :: Catch e m (a, s, w) -> Catch e (RWST r w s m) a
liftCatch catch action handler = RWST (\r s -> runRWST action r s `catch` \e -> runRWST (handler e) r s)

-- | Lifts @callCC@. An exit keeps the state that it is taken in.
liftCallCC' :: Monoid w => CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
liftCallCC' capture f =
  RWST (\r s -> capture (\exit -> runRWST (f (\result -> RWST (\_ s' -> exit (result, s', mempty)))) r s))

-- | Lifts @callCC@. An exit goes back to the state in which @callCC@ started.
liftCallCC :: Monoid w => CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
liftCallCC capture f =
  RWST (\r s -> capture (\exit -> runRWST (f (\result -> RWST (\_ _ -> exit (result, s, mempty)))) r s))

instance Functor m => Functor (RWST r w s m) where
  fmap f = mapRWST (fmap (\(result, s, output) -> (f result, s, output)))

instance (Monoid w, Monad m) => Applicative (RWST r w s m) where
  pure result = RWST (\_ s -> return (result, s, mempty))
  (<*>) = liftA2 id
  liftA2 f first second = first >>= \x -> second >>= \y -> pure (f x y)
  first *> second = first >>= \_ -> second

instance (Monoid w, Monad m) => Monad (RWST r w s m) where
  action >>= next = RWST $ \r s -> do
    (x, between, earlier) <- runRWST action r s
    (result, after, later) <- runRWST (next x) r between
    return (result, after, earlier <> later)

instance (Monoid w, MonadPlus m) => Alternative (RWST r w s m) where
  empty = RWST (\_ _ -> mzero)
  first <|> second = RWST (\r s -> runRWST first r s `mplus` runRWST second r s)

instance (Monoid w, MonadPlus m) => MonadPlus (RWST r w s m)

instance (Monoid w, MonadFix m) => MonadFix (RWST r w s m) where
  mfix f = RWST (\r s -> mfix (\outcome -> let (result, _, _) = outcome in runRWST (f result) r s))

instance Contravariant m => Contravariant (RWST r w s m) where
  contramap f = mapRWST (contramap (\(result, s, output) -> (f result, s, output)))

instance Monoid w => MonadTrans (RWST r w s) where
  lift action = RWST (\_ s -> action >>= \result -> return (result, s, mempty))

instance (Monoid w, MonadIO m) => MonadIO (RWST r w s m) where
  liftIO = lift . liftIO

instance (Monoid w, MonadFail m) => MonadFail (RWST r w s m) where
  fail = lift . fail

instance (Monoid w, Monad m) => MonadReader r (RWST r w s m) where
  ask = ask
  local = local
  reader = reader

instance (Monoid w, Monad m) => MonadWriter w (RWST r w s m) where
  writer = writer
  tell = tell
  listen = listen
  pass = pass

instance (Monoid w, Monad m) => MonadState s (RWST r w s m) where
  get = get
  put = put
  state = state

instance (Monoid w, Monad m) => MonadRWS r w s (RWST r w s m)

instance (Monoid w, MonadError e m) => MonadError e (RWST r w s m) where
  throwError = lift . throwError
  catchError = liftCatch catchError

-- | An exit keeps the state that it is taken in.
instance (Monoid w, MonadCont m) => MonadCont (RWST r w s m) where
  callCC = liftCallCC' callCC
