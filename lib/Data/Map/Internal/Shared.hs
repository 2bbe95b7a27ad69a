-- | The part of the interface that lazy and strict maps have in common, and the instances.
module Data.Map.Internal.Shared
  ( Map
  , empty
  , size
  , keysSet
  , restrictKeys
  , withoutKeys
  , compose
  , mapKeys
  , mapKeysMonotonic
  , module Data.Map.Internal.Merge
  , module Data.Map.Internal.Query
  , module Data.Map.Internal.Split
  ) where

import Control.DeepSeq.Internal
import Data.Bifoldable.Internal (Bifoldable (..))
import Data.Containers.Internal
import Data.Foldable qualified as Foldable
import Data.Functor.Classes
import Data.Map.Internal.Merge hiding (mergeWithKey, unionWithKey)
import Data.Map.Internal.Query hiding (firstWhere, lastWhere, missingKey, rootEntry, search)
import Data.Map.Internal.Split hiding (Cut (..), countWhile, cut)
import Data.Map.Internal.Tree
import Data.Map.Internal.Update
import Data.Set.Internal.Type (Set (..))
import Hfc.Foldable (reduce)
import Hfc.Monoid (Semigroup (..), stimesIdempotentMonoid)
import Prelude hiding (drop, filter, foldl, foldl', foldr, lookup, null, splitAt, take)

-- | The map with no entries.
empty :: Map k a
empty = Empty

-- | /O(n)/. The set of the keys.
keysSet :: Map k a -> Set k
keysSet tree = Set (mapWithKey Strict (\_ _ -> ()) tree)

-- | The entries whose keys are in the set.
restrictKeys :: Ord k => Map k a -> Set k -> Map k a
restrictKeys tree (Set wanted) = intersection tree wanted

-- | The entries whose keys are not in the set.
withoutKeys :: Ord k => Map k a -> Set k -> Map k a
withoutKeys tree (Set unwanted) = difference tree unwanted

-- | /O(n log m)/. Looks up each value of the second map in the first.
compose :: Ord b => Map b c -> Map a b -> Map a c
compose outer inner = mapMaybeWithKey Lazy (\_ key -> lookup key outer) inner

-- | /O(n log n)/. Changes the keys. Where several become one, the greatest keeps its value.
mapKeys :: Ord j => (k -> j) -> Map k a -> Map j a
mapKeys f tree = fromList Lazy [(f key, value) | (key, value) <- toList tree]

instance (Eq k, Eq a) => Eq (Map k a) where
  first == second = size first == size second && toList first == toList second

instance (Ord k, Ord a) => Ord (Map k a) where
  compare first second = compare (toList first) (toList second)

instance (Show k, Show a) => Show (Map k a) where
  showsPrec precedence = showsFromList shows precedence . toList

instance (Ord k, Read k, Read a) => Read (Map k a) where
  readsPrec = readsFromList reads (fromList Lazy)

instance Ord k => Semigroup (Map k a) where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Ord k => Monoid (Map k a) where
  mempty = Empty
  mconcat = unions

instance Functor (Map k) where
  fmap f tree = mapWithKey Lazy (\_ -> f) tree

instance Foldable (Map k) where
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

instance Traversable (Map k) where
  traverse f tree = traverseWithKey Lazy (\_ -> f) tree

instance Bifoldable Map where
  bifoldMap f g = foldMapWithKey (\key value -> f key <> g value)
  bifoldr f g = foldrWithKey (\key value -> f key . g value)

instance (NFData k, NFData a) => NFData (Map k a) where
  rnf = liftRnf rnf

instance NFData k => NFData1 (Map k) where
  liftRnf = liftRnf2 rnf

instance NFData2 Map where
  liftRnf2 forceKey forceValue = foldlWithKey' (\() key value -> forceKey key `seq` forceValue value) ()

instance Eq2 Map where
  liftEq2 sameKey sameValue first second =
    size first == size second && liftEq (liftEq2 sameKey sameValue) (toList first) (toList second)

instance Eq k => Eq1 (Map k) where
  liftEq = liftEq2 (==)

instance Ord2 Map where
  liftCompare2 byKey byValue first second = liftCompare (liftCompare2 byKey byValue) (toList first) (toList second)

instance Ord k => Ord1 (Map k) where
  liftCompare = liftCompare2 compare

instance Show2 Map where
  liftShowsPrec2 one list one' list' precedence = showsFromList (liftShowList2 one list one' list') precedence . toList

instance Show k => Show1 (Map k) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance (Ord k, Read k) => Read1 (Map k) where
  liftReadsPrec one list = readsFromList (liftReadList one list) (fromList Lazy)
