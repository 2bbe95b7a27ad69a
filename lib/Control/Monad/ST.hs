-- | Computations with private mutable state, which are pure when seen from outside.
module Control.Monad.ST (ST, runST, fixST, RealWorld, stToIO) where

import Hfc.ST
