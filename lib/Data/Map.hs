-- | Finite maps with ordered keys. This is "Data.Map.Lazy"; import it qualified.
module Data.Map (module Data.Map.Lazy) where

import Data.Map.Lazy
import Prelude ()
