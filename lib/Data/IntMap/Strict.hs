-- | Finite maps with 'Int' keys, as Patricia trees. Import this module qualified.
--
-- The type is that of "Data.IntMap.Lazy", but these functions evaluate each value that they store.
-- The instances, such as 'fmap', stay lazy.
-- /O(W)/ means at most one step for each bit of an 'Int'.
module Data.IntMap.Strict (module Data.IntMap.Internal.Shared, module Data.IntMap.Strict) where

import Data.Containers.Internal
import Data.IntMap.Internal.Merge qualified as Merge
import Data.IntMap.Internal.Shared
import Data.IntMap.Internal.Update qualified as Update
import Data.IntSet.Internal.Blocks (IntSet, toMap)
import Prelude hiding (filter, foldl, foldl', foldr, lookup, map, null)
import Prelude qualified (foldl')

-- * Building

-- | A map of one entry.
singleton :: Key -> a -> IntMap a
singleton key value = Update.singleton Strict key value

-- | /O(n)/. The map from each element of a set to the function's result for it.
fromSet :: (Key -> a) -> IntSet -> IntMap a
fromSet = toMap Strict

-- | /O(nW)/. The map of a list's entries. The last value for a key wins.
fromList :: [(Key, a)] -> IntMap a
fromList entries = Update.fromList Strict entries

-- | /O(nW)/. The map of a list's entries. A repeated key gets @f later earlier@.
fromListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWith f entries = Update.fromListWithKey Strict (\_ -> f) entries
{-# INLINE fromListWith #-}

-- | 'fromListWith' whose function also sees the key.
fromListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWithKey f entries = Update.fromListWithKey Strict f entries

-- | /O(n)/. 'fromList' for keys that ascend.
fromAscList :: [(Key, a)] -> IntMap a
fromAscList = fromAscListWith const

-- | /O(n)/. 'fromListWith' for keys that ascend.
fromAscListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWith f = fromAscListWithKey (\_ -> f)

-- | /O(n)/. 'fromListWithKey' for keys that ascend.
fromAscListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWithKey = Update.fromAscListWithKey Strict

-- | /O(n)/. 'fromList' for keys that strictly ascend.
fromDistinctAscList :: [(Key, a)] -> IntMap a
fromDistinctAscList entries = Update.fromDistinctAscList Strict entries

-- * One key, all /O(W)/

-- | Adds an entry, replacing any with the same key.
insert :: Key -> a -> IntMap a -> IntMap a
insert key !value tree = Update.insert key value tree

-- | Adds an entry. If the key is present, its value becomes @f new old@.
insertWith :: (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWith f key value tree = Update.insertWithKey Strict (\_ -> f) key value tree
{-# INLINE insertWith #-}

-- | 'insertWith' whose function also sees the key.
insertWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey f key value tree = Update.insertWithKey Strict f key value tree

-- | Like 'insertWithKey'. It also returns the old value.
insertLookupWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> (Maybe a, IntMap a)
insertLookupWithKey f key value tree = toPair (lookup key tree :*: insertWithKey f key value tree)

-- | Changes the value at a key, if it is present.
adjust :: (a -> a) -> Key -> IntMap a -> IntMap a
adjust f key tree = Update.adjustWithKey Strict (\_ -> f) key tree

-- | 'adjust' whose function also sees the key.
adjustWithKey :: (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey f key tree = Update.adjustWithKey Strict f key tree

-- | Changes the value at a key, if it is present. 'Nothing' removes the entry.
update :: (a -> Maybe a) -> Key -> IntMap a -> IntMap a
update f key tree = Update.updateWithKey Strict (\_ -> f) key tree

-- | 'update' whose function also sees the key.
updateWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateWithKey f key tree = Update.updateWithKey Strict f key tree

-- | Like 'updateWithKey'. It also returns the old value.
updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey f key tree = Update.updateLookupWithKey Strict f key tree

-- | Adds, changes or removes the value at a key. 'Nothing' stands for no entry, before and after.
alter :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter f key tree = Update.alter Strict f key tree

-- | 'alter' with an effect.
alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterF f key tree = Update.alterF Strict f key tree

-- | 'update' at the least key.
updateMin :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMin f = updateMinWithKey (\_ -> f)

-- | 'update' at the greatest key.
updateMax :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMax f = updateMaxWithKey (\_ -> f)

-- | 'updateWithKey' at the least key.
updateMinWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey = Update.updateMinWithKey Strict

-- | 'updateWithKey' at the greatest key.
updateMaxWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMaxWithKey = Update.updateMaxWithKey Strict

-- * Two maps, all /O(n + m)/

-- | The entries of both maps, combining the values of keys that are in both.
unionWith :: (a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWith f first second = Merge.unionWithKey Strict (\_ -> f) first second

-- | 'unionWith' whose function also sees the key.
unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey f first second = Merge.unionWithKey Strict f first second

-- | 'unionWith' over all the maps, from the left.
unionsWith :: Foldable f => (a -> a -> a) -> f (IntMap a) -> IntMap a
unionsWith f = Prelude.foldl' (unionWith f) empty

-- | The keys that are in both maps, with their values combined.
intersectionWith :: (a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWith f = intersectionWithKey (\_ -> f)

-- | 'intersectionWith' whose function also sees the key.
intersectionWithKey :: (Key -> a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWithKey f = Merge.mergeWithKey Strict (\key x y -> Just (f key x y)) (const empty) (const empty)

-- | The first map, with the entries whose keys are also in the second changed or removed.
differenceWith :: (a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWith f = differenceWithKey (\_ -> f)

-- | 'differenceWith' whose function also sees the key.
differenceWithKey :: (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWithKey f = mergeWithKey f id (const empty)

-- | The general merge: a function for keys in both maps, and one each for the parts found only in
-- the first and only in the second. Those two must not add keys.
mergeWithKey ::
  (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c) -> IntMap a -> IntMap b -> IntMap c
mergeWithKey both onlyFirst onlySecond = Merge.mergeWithKey Strict both onlyFirst onlySecond

-- * Every key, all /O(n)/ but for 'mapKeysWith'

-- | Changes every value.
map :: (a -> b) -> IntMap a -> IntMap b
map f tree = Update.mapWithKey Strict (\_ -> f) tree

-- | 'map' whose function also sees the key.
mapWithKey :: (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey f tree = Update.mapWithKey Strict f tree

-- | Changes every value with an effect, in order of keys.
traverseWithKey :: Applicative t => (Key -> a -> t b) -> IntMap a -> t (IntMap b)
traverseWithKey f tree = Update.traverseWithKey Strict f tree

-- | Changes or removes every value with an effect, in order of keys.
traverseMaybeWithKey :: Applicative f => (Key -> a -> f (Maybe b)) -> IntMap a -> f (IntMap b)
traverseMaybeWithKey = Update.traverseMaybeWithKey Strict

-- | Changes every value while threading a state through ascending keys.
mapAccum :: (s -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccum f = mapAccumWithKey (\state _ -> f state)

-- | 'mapAccum' whose function also sees the key.
mapAccumWithKey :: (s -> Key -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccumWithKey = Update.mapAccumWithKey Strict

-- | 'mapAccumWithKey' through descending keys.
mapAccumRWithKey :: (s -> Key -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccumRWithKey = Update.mapAccumRWithKey Strict

-- | Changes or removes every value.
mapMaybe :: (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybe f tree = Update.mapMaybeWithKey Strict (\_ -> f) tree

-- | 'mapMaybe' whose function also sees the key.
mapMaybeWithKey :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey f tree = Update.mapMaybeWithKey Strict f tree

-- | Sends the 'Left' results to one map and the 'Right' results to another.
mapEither :: (a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEither f = mapEitherWithKey (\_ -> f)

-- | 'mapEither' whose function also sees the key.
mapEitherWithKey :: (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey = Update.mapEitherWithKey Strict

-- | /O(nW)/. Changes the keys, combining the values of those that become one, the greater key's first.
mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith combine f tree = fromListWith combine [(f key, value) | (key, value) <- toList tree]
