{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | Computations with private mutable state, after Launchbury and Peyton Jones's /Lazy Functional State Threads/.
module Hfc.ST
  ( ST (..), RealWorld, unST, runST, fixST, stToIO, unsafeIOToST, unsafeSTToIO, unsafeInterleaveST
  , STRef (..), newSTRef, readSTRef, writeSTRef
  ) where

import Hfc.Base (ap, liftM, liftM2)
import Hfc.Exception (NonTermination (..))
import Hfc.Fix
import Hfc.IO
import Hfc.Prim
import Hfc.Types (IO (..), isTrue#)

-- | A computation on the state named by @s@, with a result of type @a@.
newtype ST s a = ST (State# s -> (# State# s, a #))

-- | A computation as a function on the state token.
unST :: ST s a -> State# s -> (# State# s, a #)
unST (ST action) = action

instance Functor (ST s) where
  fmap = liftM

instance Applicative (ST s) where
  pure x = ST (\s -> (# s, x #))
  (<*>) = ap
  liftA2 = liftM2
  (*>) = (>>)

instance Monad (ST s) where
  ST action >>= next = ST (\s -> case action s of (# s', x #) -> unST (next x) s')

instance MonadFail (ST s) where
  fail = errorWithoutStackTrace

instance MonadFix (ST s) where
  mfix = fixST

instance Semigroup a => Semigroup (ST s a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (ST s a) where
  mempty = pure mempty

instance Show (ST s a) where
  show _ = "<<ST action>>"

-- | The result of a computation. Since it must work for any @s@, its state cannot be seen from outside.
runST :: (forall s. ST s a) -> a
-- The thread is not 'RealWorld', which tells the optimiser that its effects are private.
runST action = runRW# @() (unST action)
{-# INLINE runST #-}

-- | 'mfix' for 'ST'.
fixST :: (a -> ST s a) -> ST s a
fixST action = unsafeIOToST (fixThrowing NonTermination (unsafeSTToIO . action))

-- | A computation on the state of the world as an action.
stToIO :: ST RealWorld a -> IO a
stToIO (ST action) = IO action

-- | An action as a computation, which is safe only if it has no visible effect.
unsafeIOToST :: IO a -> ST s a
unsafeIOToST = unsafeCoerce

-- | Any computation as an action, which lets its state escape.
unsafeSTToIO :: ST s a -> IO a
unsafeSTToIO = unsafeCoerce

-- | Puts a computation off until its result is needed.
unsafeInterleaveST :: ST s a -> ST s a
unsafeInterleaveST = unsafeIOToST . unsafeInterleaveIO . unsafeSTToIO

-- | A mutable variable that belongs to the state @s@.
data STRef s a = STRef (MutVar# s a)

-- | Whether the two are the same variable.
instance Eq (STRef s a) where
  STRef a == STRef b = isTrue# (sameMutVar# a b)

-- | A new variable.
newSTRef :: a -> ST s (STRef s a)
newSTRef x = ST (\s -> case newMutVar# x s of (# s', variable #) -> (# s', STRef variable #))

-- | The contents of a variable.
readSTRef :: STRef s a -> ST s a
readSTRef (STRef variable) = ST (\s -> readMutVar# variable s)

-- | Replaces the contents of a variable, without evaluating them.
writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef (STRef variable) x = ST (\s -> case writeMutVar# variable x s of s' -> (# s', () #))
