{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | State computations whose steps are performed only when a result, or a later step, needs them.
module Control.Monad.ST.Lazy (ST, runST, fixST, strictToLazyST, lazyToStrictST, RealWorld, stToIO) where

import Hfc.Base (ap, liftM)
import Hfc.Fix
import Hfc.Prim
import Hfc.ST qualified as Strict

-- | A lazy computation on the state named by @s@.
newtype ST s a = ST (Token s -> (a, Token s))

-- | The state as an ordinary value. Evaluating it performs all the steps before it.
data Token s = Token (State# s)

-- | A computation as a function on the state.
run :: ST s a -> Token s -> (a, Token s)
run (ST action) = action

instance Functor (ST s) where
  fmap = liftM

instance Applicative (ST s) where
  pure x = ST (\token -> (x, token))
  (<*>) = ap

instance Monad (ST s) where
  action >>= next = ST (\token -> let (x, token') = run action token in run (next x) token')

instance MonadFail (ST s) where
  fail = errorWithoutStackTrace

instance MonadFix (ST s) where
  mfix = fixST

-- | The result of a computation.
runST :: (forall s. ST s a) -> a
runST action = Strict.runST (Strict.ST (\s -> case run action (Token s) of (x, _) -> (# s, x #)))
{-# NOINLINE runST #-}

-- | 'mfix' for the lazy 'ST'.
fixST :: (a -> ST s a) -> ST s a
fixST action = ST (\token -> fix (\result -> run (action (fst result)) token))

-- | A strict computation as one lazy step.
strictToLazyST :: Strict.ST s a -> ST s a
strictToLazyST action = ST (\(Token s) -> case Strict.unST action s of (# s', x #) -> (x, Token s'))
{-# NOINLINE strictToLazyST #-}

-- | Performs all the steps of a lazy computation.
lazyToStrictST :: ST s a -> Strict.ST s a
lazyToStrictST action = Strict.ST (\s -> case run action (Token s) of (x, Token s') -> (# s', x #))

-- | A computation on the state of the world as an action.
stToIO :: ST RealWorld a -> IO a
stToIO = Strict.stToIO . lazyToStrictST
