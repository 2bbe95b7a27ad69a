{-# LANGUAGE MagicHash #-}

-- | Asking for a garbage collection.
module System.Mem (performGC, performMajorGC, performMinorGC) where

import Hfc.IO (primitiveAction)
import Hfc.Prim

-- | Each collects the whole heap.
performGC, performMajorGC, performMinorGC :: IO ()
performGC = primitiveAction (\s -> performGC# s)
performMajorGC = performGC
performMinorGC = performGC
