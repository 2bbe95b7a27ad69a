-- | All the array operations, with those that take unchecked offsets from 0 in place of indices.
module Data.Array.Base
  ( IArray (bounds, numElements)
  , MArray (getBounds, getNumElements, newArray, newArray_, unsafeNewArray_, unsafeRead, unsafeWrite)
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
  , array
  , listArray
  , genArray
  , accumArray
  , (!)
  , (!?)
  , indices
  , elems
  , assocs
  , (//)
  , accum
  , amap
  , ixmap
  , foldlArray
  , foldlArray'
  , foldrArray
  , foldrArray'
  , traverseArray_
  , forArray_
  , newListArray
  , newGenArray
  , readArray
  , writeArray
  , modifyArray
  , modifyArray'
  , mapArray
  , mapIndices
  , getElems
  , getAssocs
  , foldlMArray'
  , foldrMArray'
  , foldlMArrayM'
  , foldrMArrayM'
  , mapMArrayM_
  , forMArrayM_
  , freeze
  , thaw
  ) where

import Data.Array.Internal.Boxed ()
import Data.Array.Internal.Immutable
import Data.Array.Internal.Mutable
import Data.Array.Internal.Unboxed
import Hfc.Ix (safeIndex)
