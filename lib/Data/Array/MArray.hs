-- | The operations that all mutable arrays share.
module Data.Array.MArray
  ( MArray (getBounds, newArray, newArray_)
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
  , module Data.Ix
  ) where

import Data.Array.Internal.Mutable
import Data.Ix
