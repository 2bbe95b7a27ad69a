-- | The part of the interface that lazy and strict integer maps have in common, and the instances.
module Data.IntMap.Internal.Shared
  ( IntMap
  , Key
  , empty
  , keysSet
  , restrictKeys
  , withoutKeys
  , compose
  , mapKeys
  , mapKeysMonotonic
  , module Data.IntMap.Internal.Merge
  , module Data.IntMap.Internal.Query
  , module Data.IntMap.Internal.Split
  ) where

import Control.DeepSeq.Internal
import Data.Containers.Internal
import Data.Foldable qualified as Foldable
import Data.Functor.Classes
import Data.IntMap.Internal.Merge hiding (allShared, equal, merge, mergeWithKey, unionWithKey)
import Data.IntMap.Internal.Merge qualified as Merge (equal)
import Data.IntMap.Internal.Query hiding (missingKey, search)
import Data.IntMap.Internal.Split
import Data.IntMap.Internal.Tree
import Data.IntMap.Internal.Update
import Data.IntSet.Internal.Blocks (IntSet (..))
import Data.IntSet.Internal.Blocks qualified as IntSet
import Hfc.Foldable (reduce)
import Hfc.Monoid (Semigroup (..), stimesIdempotentMonoid)
import Prelude hiding (filter, foldl, foldl', foldr, lookup, null)

-- | The map with no entries.
empty :: IntMap a
empty = Empty

-- | /O(n)/. The set of the keys.
keysSet :: IntMap a -> IntSet
keysSet = IntSet.fromAscList . keys

-- | /O(n + m)/. The entries whose keys are in the set.
restrictKeys :: IntMap a -> IntSet -> IntMap a
restrictKeys = byMembership id (const Empty)

-- | /O(n + m)/. The entries whose keys are not in the set.
withoutKeys :: IntMap a -> IntSet -> IntMap a
withoutKeys = byMembership (const Empty) id

-- | Applies the first function to the leaves whose keys are in a set, and the second to the rest of the map. The set is
-- narrowed on the way down, so the larger of the two is visited only where the smaller has keys.
byMembership :: (IntMap a -> IntMap a) -> (IntMap a -> IntMap a) -> IntMap a -> IntSet -> IntMap a
byMembership present absent whole (IntSet blocks) = go minBound maxBound whole blocks
  where
    -- The first two arguments are bounds on the keys of the tree.
    go !_ !_ tree Empty = absent tree
    go least greatest (Branch pivot low high) set = branch pivot (part least (pivot - 1) low) (part pivot greatest high)
      where
        part from to tree = go from to tree (narrow (IntSet.blockOf from) (IntSet.blockOf to) set)
    go _ _ tree@(Leaf key _) set = if IntSet.member key (IntSet set) then present tree else absent tree
    go _ _ Empty _ = Empty
    narrow !from !to set = case set of
      Branch pivot low high
        | to < pivot -> narrow from to low
        | from >= pivot -> narrow from to high
      Leaf block _ | block < from || block > to -> Empty
      _ -> set
{-# INLINE byMembership #-}

-- | /O(nW)/. Looks up each value of the second map in the first.
compose :: IntMap c -> IntMap Int -> IntMap c
compose outer inner = mapMaybeWithKey Lazy (\_ key -> lookup key outer) inner

-- | /O(nW)/. Changes the keys. Where several become one, the greatest keeps its value.
mapKeys :: (Key -> Key) -> IntMap a -> IntMap a
mapKeys f tree = foldlWithKey' (\new key value -> insert (f key) value new) Empty tree

-- | /O(n)/. Changes the keys by a function that must keep them in strictly ascending order.
mapKeysMonotonic :: (Key -> Key) -> IntMap a -> IntMap a
mapKeysMonotonic f tree = fromDistinctAscList Lazy [(f key, value) | (key, value) <- toList tree]

instance Eq a => Eq (IntMap a) where
  (==) = Merge.equal

instance Ord a => Ord (IntMap a) where
  compare first second = compare (toList first) (toList second)

instance Show a => Show (IntMap a) where
  showsPrec precedence = showsFromList shows precedence . toList

instance Read a => Read (IntMap a) where
  readsPrec = readsFromList reads (fromList Lazy)

instance Semigroup (IntMap a) where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Monoid (IntMap a) where
  mempty = Empty
  mconcat = unions

instance Functor IntMap where
  fmap f tree = mapWithKey Lazy (\_ -> f) tree

instance Foldable IntMap where
  foldMap f = foldMapWithKey (\_ -> f)
  foldr = foldr
  foldl = foldl
  foldr' = foldr'
  foldl' = foldl'
  toList = elems
  length = size
  null = null
  maximum = reduce "maximum" max
  sum = foldl' (+) 0
  product = foldl' (*) 1

instance Traversable IntMap where
  traverse f tree = traverseWithKey Lazy (\_ -> f) tree

instance NFData a => NFData (IntMap a) where
  rnf = rnfElements rnf

instance NFData1 IntMap where
  liftRnf = rnfElements

instance Eq1 IntMap where
  liftEq same first second = liftEq (liftEq same) (toList first) (toList second)

instance Ord1 IntMap where
  liftCompare order first second = liftCompare (liftCompare order) (toList first) (toList second)

instance Show1 IntMap where
  liftShowsPrec one list precedence = showsFromList (liftShowList one list) precedence . toList

instance Read1 IntMap where
  liftReadsPrec one list = readsFromList (liftReadList one list) (fromList Lazy)
