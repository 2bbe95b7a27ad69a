-- | Searching and folding maps: the operations that build no tree.
module Data.Map.Internal.Query where

import Data.Map.Internal.Tree
import Hfc.Base (build)
import Prelude hiding (foldl, foldl', foldr, lookup, null)

infixl 9 !, !?

-- * Searching by key

-- | /O(1)/. Whether the map is empty.
null :: Map k a -> Bool
null Empty = True
null Node {} = False

-- | Finds a key, and continues with its value or with the result for a missing key.
search :: Ord k => r -> (a -> r) -> k -> Map k a -> r
search missing found !key = go
  where
    go Empty = missing
    go (Node _ k v left right) = case compare key k of
      LT -> go left
      GT -> go right
      EQ -> found v
{-# INLINE search #-}

-- | /O(log n)/. The value at a key.
lookup :: Ord k => k -> Map k a -> Maybe a
lookup key tree = search Nothing Just key tree

-- | /O(log n)/. Whether the key is in the map.
member :: Ord k => k -> Map k a -> Bool
member key tree = search False (const True) key tree

-- | /O(log n)/. Whether the key is absent.
notMember :: Ord k => k -> Map k a -> Bool
notMember key tree = not (member key tree)

-- | /O(log n)/. The value at a key, or else the default.
findWithDefault :: Ord k => a -> k -> Map k a -> a
findWithDefault fallback key tree = search fallback id key tree

-- | /O(log n)/. The value at a key, which must be present.
(!) :: Ord k => Map k a -> k -> a
tree ! key = search missingKey id key tree

-- | The failure of '!'.
missingKey :: a
missingKey = errorWithoutStackTrace "Map.!: given key is not an element in the map"

-- | /O(log n)/. 'lookup' with the map first.
(!?) :: Ord k => Map k a -> k -> Maybe a
tree !? key = lookup key tree

-- * Searching by order

-- | The entry at the root.
rootEntry :: Map k a -> Maybe (k, a)
rootEntry Empty = Nothing
rootEntry (Node _ key value _ _) = Just (key, value)

-- | The last entry whose key passes a test that holds up to some point and not beyond.
lastWhere :: (k -> Bool) -> Map k a -> Maybe (k, a)
lastWhere passes = go Empty
  where
    go !best Empty = rootEntry best
    go best tree@(Node _ key _ left right) = if passes key then go tree right else go best left
{-# INLINE lastWhere #-}

-- | The first entry whose key passes a test that holds from some point on.
firstWhere :: (k -> Bool) -> Map k a -> Maybe (k, a)
firstWhere passes = go Empty
  where
    go !best Empty = rootEntry best
    go best tree@(Node _ key _ left right) = if passes key then go tree left else go best right
{-# INLINE firstWhere #-}

-- | /O(log n)/. The entry with the greatest key below the given one.
lookupLT :: Ord k => k -> Map k a -> Maybe (k, a)
lookupLT !key tree = lastWhere (< key) tree

-- | /O(log n)/. The entry with the greatest key at or below the given one.
lookupLE :: Ord k => k -> Map k a -> Maybe (k, a)
lookupLE !key tree = lastWhere (<= key) tree

-- | /O(log n)/. The entry with the least key above the given one.
lookupGT :: Ord k => k -> Map k a -> Maybe (k, a)
lookupGT !key tree = firstWhere (> key) tree

-- | /O(log n)/. The entry with the least key at or above the given one.
lookupGE :: Ord k => k -> Map k a -> Maybe (k, a)
lookupGE !key tree = firstWhere (>= key) tree

-- | /O(log n)/. The entry with the least key.
lookupMin :: Map k a -> Maybe (k, a)
lookupMin tree = firstWhere (const True) tree

-- | /O(log n)/. The entry with the greatest key.
lookupMax :: Map k a -> Maybe (k, a)
lookupMax tree = lastWhere (const True) tree

-- | /O(log n)/. The entry with the least key, in a map that is not empty.
findMin :: Map k a -> (k, a)
findMin = maybe (errorWithoutStackTrace "Map.findMin: empty map has no minimal element") id . lookupMin

-- | /O(log n)/. The entry with the greatest key, in a map that is not empty.
findMax :: Map k a -> (k, a)
findMax = maybe (errorWithoutStackTrace "Map.findMax: empty map has no maximal element") id . lookupMax

-- * Searching by position

-- | /O(log n)/. How many keys are below this one, if it is present.
lookupIndex :: Ord k => k -> Map k a -> Maybe Int
lookupIndex !key = go 0
  where
    go !_ Empty = Nothing
    go before (Node _ k _ left right) = case compare key k of
      LT -> go before left
      GT -> go (before + size left + 1) right
      EQ -> Just $! before + size left

-- | /O(log n)/. How many keys are below this one, which must be present.
findIndex :: Ord k => k -> Map k a -> Int
findIndex key = maybe (errorWithoutStackTrace "Map.findIndex: element is not in the map") id . lookupIndex key

-- | /O(log n)/. The entry at a position, counting from 0 in order of keys.
elemAt :: Int -> Map k a -> (k, a)
elemAt !_ Empty = errorWithoutStackTrace "Map.elemAt: index out of range"
elemAt position (Node _ key value left right) = case compare position (size left) of
  LT -> elemAt position left
  GT -> elemAt (position - size left - 1) right
  EQ -> (key, value)

-- * Folds, all /O(n)/

-- | Folds the entries from the right, lazily.
foldrWithKey :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey f = go
  where
    go rest Empty = rest
    go rest (Node _ key value left right) = go (f key value (go rest right)) left
{-# INLINE foldrWithKey #-}

-- | Folds the entries from the left, lazily.
foldlWithKey :: (b -> k -> a -> b) -> b -> Map k a -> b
foldlWithKey f = go
  where
    go rest Empty = rest
    go rest (Node _ key value left right) = go (f (go rest left) key value) right
{-# INLINE foldlWithKey #-}

-- | Folds the entries from the right, evaluating each step.
foldrWithKey' :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey' f = go
  where
    go !total Empty = total
    go total (Node _ key value left right) = let !after = go total right in go (f key value after) left
{-# INLINE foldrWithKey' #-}

-- | Folds the entries from the left, evaluating each step.
foldlWithKey' :: (b -> k -> a -> b) -> b -> Map k a -> b
foldlWithKey' f = go
  where
    go !total Empty = total
    go total (Node _ key value left right) = let !before = go total left in go (f before key value) right
{-# INLINE foldlWithKey' #-}

-- | Maps the entries into a monoid and combines the results in order of keys.
foldMapWithKey :: Monoid m => (k -> a -> m) -> Map k a -> m
foldMapWithKey f = go
  where
    go Empty = mempty
    go (Node 1 key value _ _) = f key value
    go (Node _ key value left right) = go left <> (f key value <> go right)
{-# INLINE foldMapWithKey #-}

-- | Folds the values from the right, lazily.
foldr :: (a -> b -> b) -> b -> Map k a -> b
foldr f = foldrWithKey (\_ -> f)
{-# INLINE foldr #-}

-- | Folds the values from the left, lazily.
foldl :: (b -> a -> b) -> b -> Map k a -> b
foldl f = foldlWithKey (\total _ -> f total)
{-# INLINE foldl #-}

-- | Folds the values from the right, evaluating each step.
foldr' :: (a -> b -> b) -> b -> Map k a -> b
foldr' f = foldrWithKey' (\_ -> f)
{-# INLINE foldr' #-}

-- | Folds the values from the left, evaluating each step.
foldl' :: (b -> a -> b) -> b -> Map k a -> b
foldl' f = foldlWithKey' (\total _ -> f total)
{-# INLINE foldl' #-}

-- * Lists, all /O(n)/ and produced lazily

-- | The values, in order of their keys.
elems :: Map k a -> [a]
elems tree = build (\cons nil -> foldr cons nil tree)
{-# INLINE elems #-}

-- | The keys, ascending.
keys :: Map k a -> [k]
keys tree = build (\cons nil -> foldrWithKey (\key _ -> cons key) nil tree)
{-# INLINE keys #-}

-- | The entries, ascending.
toAscList :: Map k a -> [(k, a)]
toAscList tree = build (\cons nil -> foldrWithKey (\key value -> cons (key, value)) nil tree)
{-# INLINE toAscList #-}

-- | The entries, descending.
toDescList :: Map k a -> [(k, a)]
toDescList tree = build (\cons nil -> foldlWithKey (\rest key value -> cons (key, value) rest) nil tree)
{-# INLINE toDescList #-}

-- | The same as 'toAscList'.
toList :: Map k a -> [(k, a)]
toList = toAscList
{-# INLINE toList #-}

-- | The same as 'toAscList'.
assocs :: Map k a -> [(k, a)]
assocs = toAscList
{-# INLINE assocs #-}

-- | /O(n)/. Whether the tree is balanced and its keys ascend. Only a broken precondition, such as
-- that of @fromAscList@, makes it false.
valid :: Ord k => Map k a -> Bool
valid tree = balanced tree && and (zipWith (<) ordered (drop 1 ordered))
  where
    ordered = keys tree
