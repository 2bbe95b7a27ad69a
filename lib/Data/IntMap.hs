-- | Finite maps with keys of type Int. This is "Data.IntMap.Lazy"; import it qualified.
module Data.IntMap (module Data.IntMap.Lazy) where

import Data.IntMap.Lazy
import Prelude ()
