-- | Immutable arrays of evaluated numbers, characters or Booleans, stored without pointers.
module Data.Array.Unboxed (UArray, module Data.Array.IArray) where

import Data.Array.IArray
import Data.Array.Internal.Unboxed
