-- | Converting between types that differ only in their newtypes.
module Data.Coerce (coerce, Coercible) where

import Hfc.Base
