-- | The operations that boxed and unboxed immutable arrays share.
module Data.Array.IArray
  ( IArray
  , Array
  , bounds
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
  , module Data.Ix
  ) where

import Data.Array.Internal.Boxed
import Data.Array.Internal.Immutable
import Data.Ix
