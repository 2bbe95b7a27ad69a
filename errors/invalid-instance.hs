-- This cannot be an instance: it is not of a class, or the class is one whose instances the
-- compiler supplies.
module Example where

import Data.Coerce

instance Coercible Int Bool
