-- | The representation of integer sets and their instances, which "Data.IntMap" needs as well as
-- "Data.IntSet".
--
-- The integers are cut into blocks of 64. A set is a Patricia tree from the number of each block
-- that it touches to a word with one bit for each member, so dense sets are small and fast.
module Data.IntSet.Internal.Blocks where

import Control.DeepSeq.Internal (NFData (..))
import Data.Containers.Internal
import Data.IntMap.Internal.Merge qualified as Map
import Data.IntMap.Internal.Query qualified as Map
import Data.IntMap.Internal.Tree
import Data.IntMap.Internal.Update qualified as Map
import Hfc.Base (build)
import Hfc.Bits
import Hfc.Monoid (Semigroup (..), stimesIdempotentMonoid)
import Prelude hiding (foldr)

-- | A finite set of 'Int's. Every word in the tree is evaluated, and none is zero.
newtype IntSet = IntSet (IntMap Word)

-- | The number of the block that holds a key.
blockOf :: Key -> Int
blockOf key = key `unsafeShiftR` 6

-- | The bit that stands for a key in its block.
bitOf :: Key -> Word
bitOf key = 1 `unsafeShiftL` (key .&. 63)

-- | The bits for the keys that are in this key's block and below it.
bitsBelow :: Key -> Word
bitsBelow key = bitOf key - 1

-- | The bits for the keys that are in this key's block and above it.
bitsAbove :: Key -> Word
bitsAbove key = complement (bitOf key .|. bitsBelow key)

-- | The least member of a block.
leastOf :: Int -> Word -> Key
leastOf block bits = block * 64 + countTrailingZeros bits

-- | The greatest member of a block.
greatestOf :: Int -> Word -> Key
greatestOf block bits = block * 64 + 63 - countLeadingZeros bits

-- | A word with its lowest set bit cleared.
withoutLeast :: Word -> Word
withoutLeast bits = bits .&. (bits - 1)

-- | A word with its highest set bit cleared.
withoutGreatest :: Word -> Word
withoutGreatest bits = bits `xor` bitOf (greatestOf 0 bits)

-- | A block that is to stay in the tree only if it has members.
occupied :: Word -> Maybe Word
occupied bits = if bits == 0 then Nothing else Just bits
{-# INLINE occupied #-}

-- | /O(W)/. Whether the element is in the set.
member :: Key -> IntSet -> Bool
member !key (IntSet tree) = Map.search False (\bits -> bits .&. bitOf key /= 0) (blockOf key) tree

-- | /O(W)/. Adds an element.
insert :: Key -> IntSet -> IntSet
insert !key (IntSet tree) = IntSet (Map.insertWithKey Strict (\_ -> (.|.)) (blockOf key) bit' tree)
  where
    !bit' = bitOf key

-- | /O(n + m)/. The elements of either set.
union :: IntSet -> IntSet -> IntSet
union (IntSet first) (IntSet second) = IntSet (Map.unionWithKey Strict (\_ -> (.|.)) first second)

-- | /O(nW)/. The set of a list's elements.
fromList :: [Key] -> IntSet
fromList list = foldl' (flip insert) (IntSet Empty) list
{-# INLINE fromList #-}

-- | /O(n)/. The set of a list that ascends.
fromAscList :: [Key] -> IntSet
fromAscList list = IntSet (Map.fromAscListWithKey Strict (\_ -> (.|.)) [(blockOf key, bitOf key) | key <- list])

-- | /O(n)/. Folds from the right, lazily.
foldr :: (Key -> b -> b) -> b -> IntSet -> b
foldr f start (IntSet tree) = Map.foldrWithKey members start tree
  where
    members !block !bits rest
      | bits == 0 = rest
      | otherwise = let !key = leastOf block bits in f key (members block (withoutLeast bits) rest)
{-# INLINE foldr #-}

-- | /O(n)/. The elements, ascending.
toList :: IntSet -> [Key]
toList set = build (\cons nil -> foldr cons nil set)
{-# INLINE toList #-}

-- | /O(n)/. The map from each element to the function's result for it.
toMap :: Strictness -> (Key -> a) -> IntSet -> IntMap a
toMap how f set = Map.fromDistinctAscList how [(key, f key) | key <- toList set]

instance Eq IntSet where
  IntSet first == IntSet second = Map.equal first second

-- | The order of the lists of elements, decided a block at a time.
instance Ord IntSet where
  compare (IntSet first) (IntSet second) = go (Map.toList first) (Map.toList second)
    where
      go ((block, bits) : later) ((block', bits') : later')
        | block /= block' = compare block block'
        | bits == bits' = go later later'
        -- The set with the least element that is not shared is smaller, unless the other ends before that element.
        | bits .&. bitOf apart /= 0 = if goesOn bits' later' then LT else GT
        | otherwise = if goesOn bits later then GT else LT
        where
          apart = countTrailingZeros (bits `xor` bits')
          goesOn own rest = own .&. bitsAbove apart /= 0 || not (null rest)
      go blocks blocks' = compare (null blocks') (null blocks)

instance Show IntSet where
  showsPrec precedence = showsFromList shows precedence . toList

instance Read IntSet where
  readsPrec = readsFromList reads fromList

instance Semigroup IntSet where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Monoid IntSet where
  mempty = IntSet Empty
  mconcat = foldl' union mempty

instance NFData IntSet where
  rnf set = set `seq` ()
