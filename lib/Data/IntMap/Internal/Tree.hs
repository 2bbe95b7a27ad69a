-- | The big-endian Patricia tree behind @IntMap@ and @IntSet@, after Okasaki and Gill, "Fast
-- mergeable integer maps".
--
-- A branch covers an aligned range of keys whose length is a power of two, and records only its
-- /pivot/: the first key of the upper half. The pivot's lowest set bit gives the length, and the
-- bits above it are the prefix that all the keys share. The range of every 'Int' has pivot 0, so
-- the tree is also an ordinary search tree in signed order, and negative keys are no special case.
module Data.IntMap.Internal.Tree where

import Hfc.Bits

-- | The type of keys.
type Key = Int

-- | A finite map from 'Int' keys to values @a@.
data IntMap a
  = -- | A pivot, the keys below it, and the others. Neither child is 'Empty'.
    Branch !Key !(IntMap a) !(IntMap a)
  | Leaf !Key a
  | Empty

-- | Whether a key is outside the range of the branch with this pivot.
outside :: Key -> Key -> Bool
outside key pivot = (key `xor` pivot) .&. (pivot `xor` negate pivot) /= 0
{-# INLINE outside #-}

-- | Whether the first pivot's range is longer than the second's.
wider :: Key -> Key -> Bool
wider first second = lowBits first > lowBits second
  where
    lowBits :: Key -> Word
    lowBits pivot = fromIntegral (pivot `xor` (pivot - 1))
{-# INLINE wider #-}

-- | The pivot of the shortest range that holds two different keys, the smaller given first.
pivotBetween :: Key -> Key -> Key
pivotBetween low high = high .&. unsafeShiftL (-1) (63 - countLeadingZeros (low `xor` high))
{-# INLINE pivotBetween #-}

-- | Joins two non-empty trees whose ranges do not overlap, each given with a key in its range.
link :: Key -> IntMap a -> Key -> IntMap a -> IntMap a
link firstKey first secondKey second
  | firstKey < secondKey = Branch (pivotBetween firstKey secondKey) first second
  | otherwise = Branch (pivotBetween secondKey firstKey) second first

-- | 'link' for trees that may be empty.
linkAny :: Key -> IntMap a -> Key -> IntMap a -> IntMap a
linkAny !_ Empty !_ second = second
linkAny _ first _ Empty = first
linkAny firstKey first secondKey second = link firstKey first secondKey second

-- | A branch whose children may be empty.
branch :: Key -> IntMap a -> IntMap a -> IntMap a
branch !_ Empty high = high
branch _ low Empty = low
branch pivot low high = Branch pivot low high
{-# INLINE branch #-}
