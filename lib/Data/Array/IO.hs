-- | Mutable arrays in the 'IO' monad, boxed and unboxed.
module Data.Array.IO (IOArray, IOUArray, module Data.Array.MArray) where

import Data.Array.Internal.Boxed
import Data.Array.Internal.Unboxed
import Data.Array.MArray
