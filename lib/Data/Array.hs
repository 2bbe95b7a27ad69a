-- | Immutable arrays with lazy elements, indexed by any type in 'Ix'.
module Data.Array (Array, module Data.Array, module Data.Ix) where

import Data.Array.Internal.Boxed
import Data.Array.Internal.Immutable qualified as Generic
import Data.Foldable (toList)
import Data.Ix

infixl 9 !, //

-- | The least index and the greatest.
bounds :: Array i e -> (i, i)
bounds (Array low high _ _) = (low, high)

-- | The elements, in order of index.
elems :: Array i e -> [e]
elems items = toList items
{-# INLINE elems #-}

-- | The array with these bounds and associations. The last value for an index wins.
array :: Ix i => (i, i) -> [(i, e)] -> Array i e
array limits pairs = Generic.array limits pairs
{-# INLINE array #-}

-- | The array with these bounds whose elements, in order of index, start the list.
listArray :: Ix i => (i, i) -> [e] -> Array i e
listArray limits list = Generic.listArray limits list
{-# INLINE listArray #-}

-- | The array whose elements start as one value, and have the values for their index folded in.
accumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(i, a)] -> Array i e
accumArray f initial limits pairs = Generic.accumArray f initial limits pairs
{-# INLINE accumArray #-}

-- | The element at an index, which must be within bounds.
(!) :: Ix i => Array i e -> i -> e
items ! i = items Generic.! i
{-# INLINE (!) #-}

-- | The indices, in order.
indices :: Ix i => Array i e -> [i]
indices items = Generic.indices items
{-# INLINE indices #-}

-- | The indices with their elements, in order.
assocs :: Ix i => Array i e -> [(i, e)]
assocs items = Generic.assocs items
{-# INLINE assocs #-}

-- | A copy with some elements replaced.
(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
items // pairs = items Generic.// pairs
{-# INLINE (//) #-}

-- | A copy with the values for each index folded into its element.
accum :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Array i e
accum f items pairs = Generic.accum f items pairs
{-# INLINE accum #-}

-- | The array with new bounds whose elements are found in the old one through a change of index.
ixmap :: (Ix i, Ix j) => (i, i) -> (i -> j) -> Array j e -> Array i e
ixmap limits f items = Generic.ixmap limits f items
