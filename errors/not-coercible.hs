-- `coerce`, or deriving through a newtype, needs two types with the same representation. They may
-- differ only in newtypes whose constructors are in scope, and not under a nominal parameter.
module Example where

import Data.Coerce

truth :: Int -> Bool
truth = coerce
