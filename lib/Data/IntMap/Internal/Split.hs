-- | Taking integer maps apart: the operations whose results hold some of the entries of one map.
module Data.IntMap.Internal.Split where

import Data.Containers.Internal
import Data.IntMap.Internal.Query (lookup, lookupMax, lookupMin)
import Data.IntMap.Internal.Tree
import Prelude hiding (filter, lookup)

-- * Removing one entry, all /O(W)/

-- | Removes a key, if it is present.
delete :: Key -> IntMap a -> IntMap a
delete !key tree = case tree of
  Branch pivot low high
    | key `outside` pivot -> tree
    | key < pivot -> branch pivot (delete key low) high
    | otherwise -> branch pivot low (delete key high)
  Leaf k _ | k == key -> Empty
  _ -> tree

-- | Removes the least key, if there is one.
deleteMin :: IntMap a -> IntMap a
deleteMin (Branch pivot low high) = branch pivot (deleteMin low) high
deleteMin _ = Empty

-- | Removes the greatest key, if there is one.
deleteMax :: IntMap a -> IntMap a
deleteMax (Branch pivot low high) = branch pivot low (deleteMax high)
deleteMax _ = Empty

-- | The least entry and the rest of the map.
minViewWithKey :: IntMap a -> Maybe ((Key, a), IntMap a)
minViewWithKey tree = case lookupMin tree of
  Nothing -> Nothing
  Just entry -> let !rest = deleteMin tree in Just (entry, rest)
{-# INLINE minViewWithKey #-}

-- | The greatest entry and the rest of the map.
maxViewWithKey :: IntMap a -> Maybe ((Key, a), IntMap a)
maxViewWithKey tree = case lookupMax tree of
  Nothing -> Nothing
  Just entry -> let !rest = deleteMax tree in Just (entry, rest)
{-# INLINE maxViewWithKey #-}

-- | The value at the least key and the rest of the map.
minView :: IntMap a -> Maybe (a, IntMap a)
minView = fmap (\((_, value), rest) -> (value, rest)) . minViewWithKey

-- | The value at the greatest key and the rest of the map.
maxView :: IntMap a -> Maybe (a, IntMap a)
maxView = fmap (\((_, value), rest) -> (value, rest)) . maxViewWithKey

-- | 'minViewWithKey' for a map that is not empty.
deleteFindMin :: IntMap a -> ((Key, a), IntMap a)
deleteFindMin =
  maybe (errorWithoutStackTrace "deleteFindMin: empty map has no minimal element", Empty) id . minViewWithKey

-- | 'maxViewWithKey' for a map that is not empty.
deleteFindMax :: IntMap a -> ((Key, a), IntMap a)
deleteFindMax =
  maybe (errorWithoutStackTrace "deleteFindMax: empty map has no maximal element", Empty) id . maxViewWithKey

-- * Cutting in two

-- | /O(W)/. The entries below a key, and those above it.
split :: Key -> IntMap a -> (IntMap a, IntMap a)
split !key = toPair . go
  where
    go tree@(Branch pivot low high)
      | key `outside` pivot = if key < pivot then Empty :*: tree else tree :*: Empty
      | key < pivot = case go low of below :*: above -> below :*: branch pivot above high
      | otherwise = case go high of below :*: above -> branch pivot low below :*: above
    go tree@(Leaf k _)
      | k < key = tree :*: Empty
      | k > key = Empty :*: tree
    go _ = Empty :*: Empty

-- | /O(W)/. Like 'split', with the value at the key as well.
splitLookup :: Key -> IntMap a -> (IntMap a, Maybe a, IntMap a)
splitLookup key tree = case split key tree of (below, above) -> (below, lookup key tree, above)

-- | /O(1)/. A few pieces, in ascending order, that together make the map.
splitRoot :: IntMap a -> [IntMap a]
splitRoot (Branch _ low high) = [low, high]
splitRoot Empty = []
splitRoot tree = [tree]

-- | /O(W^2)/. The entries whose keys pass a test that holds up to some point and not beyond, and the rest.
spanAntitone :: (Key -> Bool) -> IntMap a -> (IntMap a, IntMap a)
spanAntitone passes = toPair . go
  where
    -- The test is only asked about keys of the map, for which alone it need be antitone.
    go (Branch pivot low high)
      | any (passes . fst) (lookupMin high) = case go high of yes :*: no -> branch pivot low yes :*: no
      | otherwise = case go low of yes :*: no -> yes :*: branch pivot no high
    go tree@(Leaf key _) | passes key = tree :*: Empty
    go tree = Empty :*: tree

-- | The first part of 'spanAntitone'.
takeWhileAntitone :: (Key -> Bool) -> IntMap a -> IntMap a
takeWhileAntitone passes = fst . spanAntitone passes

-- | The second part of 'spanAntitone'.
dropWhileAntitone :: (Key -> Bool) -> IntMap a -> IntMap a
dropWhileAntitone passes = snd . spanAntitone passes

-- * Filtering, all /O(n)/

-- | The entries that pass a test.
filterWithKey :: (Key -> a -> Bool) -> IntMap a -> IntMap a
filterWithKey passes = go
  where
    go (Branch pivot low high) = branch pivot (go low) (go high)
    go tree@(Leaf key value) | passes key value = tree
    go _ = Empty
{-# INLINE filterWithKey #-}

-- | The entries whose values pass a test.
filter :: (a -> Bool) -> IntMap a -> IntMap a
filter passes tree = filterWithKey (\_ -> passes) tree

-- | The entries whose keys pass a test.
filterKeys :: (Key -> Bool) -> IntMap a -> IntMap a
filterKeys passes tree = filterWithKey (\key _ -> passes key) tree

-- | The entries that pass a test, and those that fail it.
partitionWithKey :: (Key -> a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partitionWithKey passes = toPair . go
  where
    go (Branch pivot low high) = case go low :*: go high of
      (lowIn :*: lowOut) :*: (highIn :*: highOut) -> branch pivot lowIn highIn :*: branch pivot lowOut highOut
    go tree@(Leaf key value) | passes key value = tree :*: Empty
    go tree = Empty :*: tree

-- | The entries whose values pass a test, and those whose values fail it.
partition :: (a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partition passes = partitionWithKey (\_ -> passes)
