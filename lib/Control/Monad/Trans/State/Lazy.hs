{-# LANGUAGE UndecidableInstances #-}

-- | The lazy state transformer.
--
-- Pairs are matched lazily, so a result can be produced before all the effects have run.
module Control.Monad.Trans.State.Lazy where

import Control.Monad.Signatures
import Control.Monad.Trans.Internal hiding (get, put, state)
import Control.Monad.Trans.Internal qualified as Class

-- | A function from a state to an action that gives a result and a new state.
newtype StateT s m a = StateT {runStateT :: s -> m (a, s)}

-- | A computation with a state and no other effect.
type State s = StateT s Identity

-- * Running

-- | The result, given the first state.
evalStateT :: Monad m => StateT s m a -> s -> m a
evalStateT action s = runStateT action s >>= \ ~(result, _) -> return result

-- | The last state, given the first.
execStateT :: Monad m => StateT s m a -> s -> m s
execStateT action s = runStateT action s >>= \ ~(_, s') -> return s'

-- | Changes the inner action.
mapStateT :: (m (a, s) -> n (b, s)) -> StateT s m a -> StateT s n b
mapStateT f action = StateT (f . runStateT action)

-- | Changes the state before running an action.
withStateT :: (s -> s) -> StateT s m a -> StateT s m a
withStateT f action = StateT (runStateT action . f)

-- | The result and the last state, given the first state.
runState :: State s a -> s -> (a, s)
runState action = runIdentity . runStateT action

-- | The result, given the first state.
evalState :: State s a -> s -> a
evalState action s = fst (runState action s)

-- | The last state, given the first.
execState :: State s a -> s -> s
execState action s = snd (runState action s)

-- | Changes the result and the last state.
mapState :: ((a, s) -> (b, s)) -> State s a -> State s b
mapState f = mapStateT (fmap f)

-- | Changes the state before running an action.
withState :: (s -> s) -> State s a -> State s a
withState = withStateT

-- * The state

-- | Runs a function from the state to a result and a new state.
state :: Monad m => (s -> (a, s)) -> StateT s m a
state f = StateT (\s -> return (f s))

-- | The state.
get :: Monad m => StateT s m s
get = state (\s -> (s, s))

-- | A function of the state.
gets :: Monad m => (s -> a) -> StateT s m a
gets f = state (\s -> (f s, s))

-- | Replaces the state.
put :: Monad m => s -> StateT s m ()
put s = state (\_ -> ((), s))

-- | Changes the state.
modify :: Monad m => (s -> s) -> StateT s m ()
modify f = state (\s -> ((), f s))

-- | 'modify' that evaluates the new state.
modify' :: Monad m => (s -> s) -> StateT s m ()
modify' f = StateT (\s -> let !s' = f s in return ((), s'))

-- | 'modify' with an effect.
modifyM :: Functor m => (s -> m s) -> StateT s m ()
modifyM f = StateT (fmap ((),) . f)

-- * Operations of the inner monad

-- | Lifts a way to catch errors. The handler starts from the state in which the action started.
liftCatch :: Catch e m (a, s) -> Catch e (StateT s m) a
liftCatch catch action handler = StateT (\s -> runStateT action s `catch` \e -> runStateT (handler e) s)

-- | Lifts @callCC@. An exit keeps the state that it is taken in.
liftCallCC' :: CallCC m (a, s) (b, s) -> CallCC (StateT s m) a b
liftCallCC' capture f =
  StateT (\s -> capture (\exit -> runStateT (f (\result -> StateT (\s' -> exit (result, s')))) s))

-- | Lifts @callCC@. An exit goes back to the state in which @callCC@ started.
liftCallCC :: CallCC m (a, s) (b, s) -> CallCC (StateT s m) a b
liftCallCC capture f = StateT (\s -> capture (\exit -> runStateT (f (\result -> StateT (\_ -> exit (result, s)))) s))

-- | Lifts @listen@.
liftListen :: Monad m => Listen w m (a, s) -> Listen w (StateT s m) a
liftListen inner = mapStateT (fmap (\ ~((result, s), output) -> ((result, output), s)) . inner)

-- | Lifts @pass@.
liftPass :: Monad m => Pass w m (a, s) -> Pass w (StateT s m) a
liftPass inner = mapStateT (inner . fmap (\ ~((result, f), s) -> ((result, s), f)))

instance Functor m => Functor (StateT s m) where
  fmap f action = StateT (\s -> fmap (\ ~(result, s') -> (f result, s')) (runStateT action s))

instance Monad m => Applicative (StateT s m) where
  pure result = StateT (\s -> return (result, s))
  (<*>) = liftA2 id
  liftA2 f first second = first >>= \x -> second >>= \y -> pure (f x y)
  first *> second = first >>= \_ -> second

instance Monad m => Monad (StateT s m) where
  action >>= next = StateT (\s -> runStateT action s >>= \ ~(result, s') -> runStateT (next result) s')

instance MonadPlus m => Alternative (StateT s m) where
  empty = StateT (\_ -> mzero)
  first <|> second = StateT (\s -> runStateT first s `mplus` runStateT second s)

instance MonadPlus m => MonadPlus (StateT s m)

instance MonadFix m => MonadFix (StateT s m) where
  mfix f = StateT (\s -> mfix (\outcome -> runStateT (f (fst outcome)) s))

instance Contravariant m => Contravariant (StateT s m) where
  contramap f = mapStateT (contramap (\ ~(result, s) -> (f result, s)))

instance MonadTrans (StateT s) where
  lift action = StateT (\s -> action >>= \result -> return (result, s))

instance MonadFail m => MonadFail (StateT s m) where
  fail message = StateT (\_ -> fail message)

instance MonadIO m => MonadIO (StateT s m) where
  liftIO = lift . liftIO

instance Monad m => MonadState s (StateT s m) where
  get = get
  put = put
  state = state

instance MonadReader r m => MonadReader r (StateT s m) where
  ask = lift ask
  local = mapStateT . local
  reader = lift . reader

instance MonadWriter w m => MonadWriter w (StateT s m) where
  writer = lift . writer
  tell = lift . tell
  listen = liftListen listen
  pass = liftPass pass

instance MonadError e m => MonadError e (StateT s m) where
  throwError = lift . throwError
  catchError = liftCatch catchError

-- | An exit keeps the state that it is taken in.
instance MonadCont m => MonadCont (StateT s m) where
  callCC = liftCallCC' callCC
