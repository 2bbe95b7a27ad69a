{-# LANGUAGE NoImplicitPrelude, MagicHash, UnboxedTuples #-}

-- | Mutable variables in 'IO', and the ways to control when an action runs.
module Hfc.IO
  ( IORef (..), newIORef, readIORef, writeIORef
  , evaluate, unsafePerformIO, unsafeInterleaveIO, unsafeCoerce, primitiveAction
  ) where

import Hfc.Base
import Hfc.Prim
import Hfc.Types

-- | A mutable variable.
data IORef a = IORef (MutVar# RealWorld a)

-- | Whether the two are the same variable.
instance Eq (IORef a) where
  IORef a == IORef b = isTrue# (sameMutVar# a b)

-- | A new variable.
newIORef :: a -> IO (IORef a)
newIORef x = IO (\s -> case newMutVar# x s of (# s', variable #) -> (# s', IORef variable #))

-- | The contents of a variable.
readIORef :: IORef a -> IO a
readIORef (IORef variable) = IO (\s -> readMutVar# variable s)

-- | Replaces the contents of a variable, without evaluating them.
writeIORef :: IORef a -> a -> IO ()
writeIORef (IORef variable) x = primitiveAction (\s -> writeMutVar# variable x s)

-- | An action from a primitive that has no result.
primitiveAction :: (State# RealWorld -> State# RealWorld) -> IO ()
primitiveAction effect = IO (\s -> case effect s of s' -> (# s', () #))
{-# INLINE primitiveAction #-}

-- | Evaluates a value to its outermost constructor, at this point among the actions.
evaluate :: a -> IO a
evaluate x = IO (\s -> seq# x s)

-- | Performs an action whenever its result is needed. This is safe only if the action has no visible effect.
unsafePerformIO :: IO a -> a
unsafePerformIO (IO action) = runRW# action
{-# NOINLINE unsafePerformIO #-}

-- | Puts an action off until its result is needed.
unsafeInterleaveIO :: IO a -> IO a
unsafeInterleaveIO (IO action) = IO (\s -> (# s, case action s of (# _, result #) -> result #))
{-# NOINLINE unsafeInterleaveIO #-}

-- | A value at any type. Using it at a type that it does not have may crash the program.
unsafeCoerce :: a -> b
unsafeCoerce x = unsafeCoerce# x
