{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | The processor time that the program has used.
module System.CPUTime (getCPUTime, cpuTimePrecision) where

import Hfc.Prim
import Hfc.Types

-- | The time used so far, in picoseconds.
getCPUTime :: IO Integer
getCPUTime = IO (\s -> case cpuTime# s of (# s', nanoseconds #) -> (# s', IS nanoseconds * cpuTimePrecision #))

-- | The smallest step of 'getCPUTime', in picoseconds.
cpuTimePrecision :: Integer
cpuTimePrecision = 1000
