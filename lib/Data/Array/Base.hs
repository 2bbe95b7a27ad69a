-- | All the array operations, with those that take unchecked offsets from 0 in place of indices.
module Data.Array.Base
  ( IArray (numElements)
  , MArray (getNumElements, unsafeNewArray_, unsafeRead, unsafeWrite)
  , UArray
  , STUArray
  , unsafeAt
  , unsafeArray
  , unsafeReplace
  , unsafeAccum
  , unsafeAccumArray
  , unsafeFreeze
  , unsafeThaw
  , castSTUArray
  , safeIndex
  , safeRangeSize
  , module Checked
  ) where

import Data.Array.IArray as Checked hiding (Array, Ix (..))
import Data.Array.Internal.Immutable
import Data.Array.Internal.Mutable
import Data.Array.Internal.Unboxed
import Data.Array.MArray as Checked hiding (Ix (..))
import Hfc.Ix (safeIndex)
