-- | Taking maps apart: the operations whose results hold some of the entries of one map.
module Data.Map.Internal.Split where

import Data.Containers.Internal
import Data.Map.Internal.Tree
import Prelude hiding (drop, filter, splitAt, take)

-- * Removing one entry

-- | /O(log n)/. Removes a key, if it is present.
delete :: Ord k => k -> Map k a -> Map k a
delete !key = go
  where
    go Empty = Empty
    go (Node _ k v left right) = case compare key k of
      LT -> balanceRight k v (go left) right
      GT -> balanceLeft k v left (go right)
      EQ -> glue left right

-- | /O(log n)/. Removes the entry at a position, which must be in range.
deleteAt :: Int -> Map k a -> Map k a
deleteAt !_ Empty = errorWithoutStackTrace "Map.deleteAt: index out of range"
deleteAt position (Node _ key value left right) = case compare position (size left) of
  LT -> balanceRight key value (deleteAt position left) right
  GT -> balanceLeft key value left (deleteAt (position - size left - 1) right)
  EQ -> glue left right

-- | /O(log n)/. Removes the least key, if there is one.
deleteMin :: Map k a -> Map k a
deleteMin = maybe Empty snd . minViewWithKey

-- | /O(log n)/. Removes the greatest key, if there is one.
deleteMax :: Map k a -> Map k a
deleteMax = maybe Empty snd . maxViewWithKey

-- | /O(log n)/. The least entry and the rest of the map.
minViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
minViewWithKey Empty = Nothing
minViewWithKey (Node _ k v left right) = case viewLeast k v left right of
  View key value rest -> Just ((key, value), rest)
{-# INLINE minViewWithKey #-}

-- | /O(log n)/. The greatest entry and the rest of the map.
maxViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
maxViewWithKey Empty = Nothing
maxViewWithKey (Node _ k v left right) = case viewGreatest k v left right of
  View key value rest -> Just ((key, value), rest)
{-# INLINE maxViewWithKey #-}

-- | /O(log n)/. The value at the least key and the rest of the map.
minView :: Map k a -> Maybe (a, Map k a)
minView tree = case minViewWithKey tree of
  Nothing -> Nothing
  Just ((_, value), rest) -> Just (value, rest)

-- | /O(log n)/. The value at the greatest key and the rest of the map.
maxView :: Map k a -> Maybe (a, Map k a)
maxView tree = case maxViewWithKey tree of
  Nothing -> Nothing
  Just ((_, value), rest) -> Just (value, rest)

-- | /O(log n)/. 'minViewWithKey' for a map that is not empty.
deleteFindMin :: Map k a -> ((k, a), Map k a)
deleteFindMin = maybe (failure, Empty) id . minViewWithKey
  where
    failure = errorWithoutStackTrace "Map.deleteFindMin: can not return the minimal element of an empty map"

-- | /O(log n)/. 'maxViewWithKey' for a map that is not empty.
deleteFindMax :: Map k a -> ((k, a), Map k a)
deleteFindMax = maybe (failure, Empty) id . maxViewWithKey
  where
    failure = errorWithoutStackTrace "Map.deleteFindMax: can not return the maximal element of an empty map"

-- * Cutting in two

-- | The entries below a key, the value at it, and the entries above it.
data Cut k a = Cut !(Map k a) !(Maybe a) !(Map k a)

-- | /O(log n)/. Cuts a tree at a key.
cut :: Ord k => k -> Map k a -> Cut k a
cut !key = go
  where
    go Empty = Cut Empty Nothing Empty
    go (Node _ k v left right) = case compare key k of
      LT -> case go left of Cut below found above -> Cut below found (link k v above right)
      GT -> case go right of Cut below found above -> Cut (link k v left below) found above
      EQ -> Cut left (Just v) right

-- | /O(log n)/. The entries below a key, and those above it.
split :: Ord k => k -> Map k a -> (Map k a, Map k a)
split key tree = case cut key tree of Cut below _ above -> (below, above)

-- | /O(log n)/. Like 'split', with the value at the key as well.
splitLookup :: Ord k => k -> Map k a -> (Map k a, Maybe a, Map k a)
splitLookup key tree = case cut key tree of Cut below found above -> (below, found, above)

-- | /O(1)/. A few pieces, in ascending order, that together make the map.
splitRoot :: Map k a -> [Map k a]
splitRoot Empty = []
splitRoot (Node _ key value left right) = [left, leaf key value, right]

-- | /O(log n)/. The first so many entries.
take :: Int -> Map k a -> Map k a
take !_ Empty = Empty
take count tree@(Node total key value left right)
  | count >= total = tree
  | count <= size left = take count left
  | otherwise = link key value left (take (count - size left - 1) right)

-- | /O(log n)/. All but the first so many entries.
drop :: Int -> Map k a -> Map k a
drop !_ Empty = Empty
drop count tree@(Node _ key value left right)
  | count <= 0 = tree
  | count > size left = drop (count - size left - 1) right
  | otherwise = link key value (drop count left) right

-- | /O(log n)/. 'take' and 'drop' together.
splitAt :: Int -> Map k a -> (Map k a, Map k a)
splitAt count tree = toPair (take count tree :*: drop count tree)

-- | How many keys pass a test that holds up to some point and not beyond.
countWhile :: (k -> Bool) -> Map k a -> Int
countWhile passes = go 0
  where
    go !count Empty = count
    go count (Node _ key _ left right)
      | passes key = go (count + size left + 1) right
      | otherwise = go count left

-- | /O(log n)/. The entries whose keys pass a test that holds up to some point and not beyond.
takeWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
takeWhileAntitone passes tree = take (countWhile passes tree) tree

-- | /O(log n)/. The entries that 'takeWhileAntitone' leaves.
dropWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
dropWhileAntitone passes tree = drop (countWhile passes tree) tree

-- | /O(log n)/. 'takeWhileAntitone' and 'dropWhileAntitone' together.
spanAntitone :: (k -> Bool) -> Map k a -> (Map k a, Map k a)
spanAntitone passes tree = splitAt (countWhile passes tree) tree

-- * Filtering, all /O(n)/

-- | The entries that pass a test. Subtrees that lose nothing are shared with the original.
filterWithKey :: (k -> a -> Bool) -> Map k a -> Map k a
filterWithKey passes = go
  where
    go Empty = Empty
    go tree@(Node total key value left right)
      | not (passes key value) = append left' right'
      | size left' + size right' + 1 == total = tree
      | otherwise = link key value left' right'
      where
        !left' = go left
        !right' = go right
{-# INLINE filterWithKey #-}

-- | The entries whose values pass a test.
filter :: (a -> Bool) -> Map k a -> Map k a
filter passes tree = filterWithKey (\_ -> passes) tree

-- | The entries whose keys pass a test.
filterKeys :: (k -> Bool) -> Map k a -> Map k a
filterKeys passes tree = filterWithKey (\key _ -> passes key) tree

-- | The entries that pass a test, and those that fail it.
partitionWithKey :: (k -> a -> Bool) -> Map k a -> (Map k a, Map k a)
partitionWithKey passes = toPair . go
  where
    go Empty = Empty :*: Empty
    go (Node _ key value left right) = case go left :*: go right of
      (leftIn :*: leftOut) :*: (rightIn :*: rightOut)
        | passes key value -> link key value leftIn rightIn :*: append leftOut rightOut
        | otherwise -> append leftIn rightIn :*: link key value leftOut rightOut

-- | The entries whose values pass a test, and those whose values fail it.
partition :: (a -> Bool) -> Map k a -> (Map k a, Map k a)
partition passes = partitionWithKey (\_ -> passes)
