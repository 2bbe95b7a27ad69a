-- | Conversions between arrays that share their memory.
module Data.Array.Unsafe (unsafeFreeze, unsafeThaw, castSTUArray, castIOUArray) where

import Data.Array.Internal.Mutable
import Data.Array.Internal.Unboxed
import Data.Ix ()
