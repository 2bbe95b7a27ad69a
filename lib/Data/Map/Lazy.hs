-- | Finite maps with ordered keys, as size-balanced trees. Import this module qualified.
--
-- Keys are evaluated, and values are stored as they are.
module Data.Map.Lazy (module Data.Map.Internal.Shared, module Data.Map.Lazy) where

import Data.Containers.Internal
import Data.Map.Internal.Merge qualified as Merge
import Data.Map.Internal.Shared
import Data.Map.Internal.Update qualified as Update
import Data.Set.Internal.Type (Set (..))
import Prelude hiding (drop, filter, foldl, foldl', foldr, lookup, map, null, splitAt, take)
import Prelude qualified (foldl')

-- * Building

-- | A map of one entry.
singleton :: k -> a -> Map k a
singleton key value = Update.singleton Lazy key value

-- | /O(n)/. The map from each element of a set to the function's result for it.
fromSet :: (k -> a) -> Set k -> Map k a
fromSet f (Set tree) = Update.mapWithKey Lazy (\key _ -> f key) tree

-- | /O(n log n)/. The map of a list's entries. The last value for a key wins.
fromList :: Ord k => [(k, a)] -> Map k a
fromList entries = Update.fromList Lazy entries

-- | /O(n log n)/. The map of a list's entries. A repeated key gets @f later earlier@.
fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f entries = Update.fromListWithKey Lazy (\_ -> f) entries
{-# INLINE fromListWith #-}

-- | 'fromListWith' whose function also sees the key.
fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f entries = Update.fromListWithKey Lazy f entries

-- | /O(n)/. 'fromList' for keys that ascend.
fromAscList :: Eq k => [(k, a)] -> Map k a
fromAscList = fromAscListWith const

-- | /O(n)/. 'fromListWith' for keys that ascend.
fromAscListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f = fromAscListWithKey (\_ -> f)

-- | /O(n)/. 'fromListWithKey' for keys that ascend.
fromAscListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey = Update.fromAscListWithKey Lazy

-- | /O(n)/. 'fromList' for keys that strictly ascend.
fromDistinctAscList :: [(k, a)] -> Map k a
fromDistinctAscList entries = Update.fromDistinctAscList Lazy entries

-- | /O(n)/. 'fromList' for keys that descend.
fromDescList :: Eq k => [(k, a)] -> Map k a
fromDescList = fromDescListWith const

-- | /O(n)/. 'fromListWith' for keys that descend.
fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromDescListWith f = fromDescListWithKey (\_ -> f)

-- | /O(n)/. 'fromListWithKey' for keys that descend.
fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromDescListWithKey = Update.fromDescListWithKey Lazy

-- | /O(n)/. 'fromList' for keys that strictly descend.
fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctDescList = Update.fromDistinctDescList Lazy

-- * One key, all /O(log n)/

-- | Adds an entry, replacing any with the same key.
insert :: Ord k => k -> a -> Map k a -> Map k a
insert key value tree = Update.insert key value tree

-- | Adds an entry. If the key is present, its value becomes @f new old@.
insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith f key value tree = Update.insertWithKey Lazy (\_ -> f) key value tree
{-# INLINE insertWith #-}

-- | 'insertWith' whose function also sees the key.
insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f key value tree = Update.insertWithKey Lazy f key value tree

-- | Like 'insertWithKey'. It also returns the old value.
insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f key value tree = toPair (lookup key tree :*: insertWithKey f key value tree)

-- | Changes the value at a key, if it is present.
adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f key tree = Update.adjustWithKey Lazy (\_ -> f) key tree

-- | 'adjust' whose function also sees the key.
adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f key tree = Update.adjustWithKey Lazy f key tree

-- | Changes the value at a key, if it is present. 'Nothing' removes the entry.
update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f key tree = Update.updateWithKey Lazy (\_ -> f) key tree

-- | 'update' whose function also sees the key.
updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f key tree = Update.updateWithKey Lazy f key tree

-- | Like 'updateWithKey'. It also returns the new value, or the old one if that was removed.
updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f key tree = Update.updateLookupWithKey Lazy f key tree

-- | Adds, changes or removes the value at a key. 'Nothing' stands for no entry, before and after.
alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f key tree = Update.alter Lazy f key tree

-- | 'alter' with an effect.
alterF :: (Ord k, Functor f) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f key tree = Update.alterF Lazy f key tree

-- | 'update' at the least key.
updateMin :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f = updateMinWithKey (\_ -> f)

-- | 'update' at the greatest key.
updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMax f = updateMaxWithKey (\_ -> f)

-- | 'updateWithKey' at the least key.
updateMinWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey = Update.updateMinWithKey Lazy

-- | 'updateWithKey' at the greatest key.
updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMaxWithKey = Update.updateMaxWithKey Lazy

-- | 'updateWithKey' at a position, which must be in range.
updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt = Update.updateAt Lazy

-- * Two maps, all /O(m log (n\/m + 1))/ for sizes /m <= n/

-- | The entries of both maps, combining the values of keys that are in both.
unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f first second = Merge.unionWithKey Lazy (\_ -> f) first second

-- | 'unionWith' whose function also sees the key.
unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f first second = Merge.unionWithKey Lazy f first second

-- | 'unionWith' over all the maps, from the left.
unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith f = Prelude.foldl' (unionWith f) empty

-- | The keys that are in both maps, with their values combined.
intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f = intersectionWithKey (\_ -> f)

-- | 'intersectionWith' whose function also sees the key.
intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f = Merge.mergeWithKey Lazy (\key x y -> Just (f key x y)) (const empty) (const empty)

-- | The first map, with the entries whose keys are also in the second changed or removed.
differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f = differenceWithKey (\_ -> f)

-- | 'differenceWith' whose function also sees the key.
differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f = mergeWithKey f id (const empty)

-- | The general merge: a function for keys in both maps, and one each for the parts found only in
-- the first and only in the second. Those two must not add keys.
mergeWithKey ::
  Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) -> Map k a -> Map k b -> Map k c
mergeWithKey both onlyFirst onlySecond = Merge.mergeWithKey Lazy both onlyFirst onlySecond

-- * Every key, all /O(n)/ but for 'mapKeysWith'

-- | Changes every value.
map :: (a -> b) -> Map k a -> Map k b
map f tree = Update.mapWithKey Lazy (\_ -> f) tree

-- | 'map' whose function also sees the key.
mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey f tree = Update.mapWithKey Lazy f tree

-- | Changes every value with an effect, in order of keys.
traverseWithKey :: Applicative t => (k -> a -> t b) -> Map k a -> t (Map k b)
traverseWithKey f tree = Update.traverseWithKey Lazy f tree

-- | Changes or removes every value with an effect, in order of keys.
traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey = Update.traverseMaybeWithKey Lazy

-- | Changes every value while threading a state through ascending keys.
mapAccum :: (s -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccum f = mapAccumWithKey (\state _ -> f state)

-- | 'mapAccum' whose function also sees the key.
mapAccumWithKey :: (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumWithKey = Update.mapAccumWithKey Lazy

-- | 'mapAccumWithKey' through descending keys.
mapAccumRWithKey :: (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumRWithKey = Update.mapAccumRWithKey Lazy

-- | Changes or removes every value.
mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f tree = Update.mapMaybeWithKey Lazy (\_ -> f) tree

-- | 'mapMaybe' whose function also sees the key.
mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f tree = Update.mapMaybeWithKey Lazy f tree

-- | Sends the 'Left' results to one map and the 'Right' results to another.
mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f = mapEitherWithKey (\_ -> f)

-- | 'mapEither' whose function also sees the key.
mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey = Update.mapEitherWithKey Lazy

-- | /O(n log n)/. Changes the keys, combining the values of those that become one, the greater key's first.
mapKeysWith :: Ord j => (a -> a -> a) -> (k -> j) -> Map k a -> Map j a
mapKeysWith combine f tree = fromListWith combine [(f key, value) | (key, value) <- toList tree]
