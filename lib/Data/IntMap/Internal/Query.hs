-- | Searching and folding integer maps: the operations that build no tree.
--
-- A search visits at most one node for each bit of the key, which is written /O(W)/.
module Data.IntMap.Internal.Query where

import Data.IntMap.Internal.Tree
import Hfc.Base (build)
import Prelude hiding (foldl, foldl', foldr, lookup, null)

infixl 9 !, !?

-- * Searching by key

-- | /O(1)/. Whether the map is empty.
null :: IntMap a -> Bool
null Empty = True
null _ = False

-- | /O(n)/. The number of entries.
size :: IntMap a -> Int
size tree = foldl' (\count _ -> count + 1) 0 tree

-- | Finds a key, and continues with its value or with the result for a missing key. Prefixes go
-- unchecked on the way down: the comparison at the leaf settles it.
search :: r -> (a -> r) -> Key -> IntMap a -> r
search missing found !key = go
  where
    go (Branch pivot low high) = if key < pivot then go low else go high
    go (Leaf k value) | k == key = found value
    go _ = missing
{-# INLINE search #-}

-- | /O(W)/. The value at a key.
lookup :: Key -> IntMap a -> Maybe a
lookup key tree = search Nothing Just key tree

-- | /O(W)/. Whether the key is in the map.
member :: Key -> IntMap a -> Bool
member key tree = search False (const True) key tree

-- | /O(W)/. Whether the key is absent.
notMember :: Key -> IntMap a -> Bool
notMember key tree = not (member key tree)

-- | /O(W)/. The value at a key, or else the default.
findWithDefault :: a -> Key -> IntMap a -> a
findWithDefault fallback key tree = search fallback id key tree

-- | /O(W)/. The value at a key, which must be present.
(!) :: IntMap a -> Key -> a
tree ! key = search (missingKey key) id key tree

-- | The failure of '!'.
missingKey :: Key -> a
missingKey key = errorWithoutStackTrace ("IntMap.!: key " ++ show key ++ " is not an element of the map")

-- | /O(W)/. 'lookup' with the map first.
(!?) :: IntMap a -> Key -> Maybe a
tree !? key = lookup key tree

-- * Searching by order, all /O(W)/

-- | The entry with the greatest key at or below the given one.
lookupLE :: Key -> IntMap a -> Maybe (Key, a)
lookupLE !key = go Empty
  where
    -- The first argument is the nearest subtree that lies wholly below the key.
    go !below tree@(Branch pivot low high)
      | key `outside` pivot = lookupMax (if key < pivot then below else tree)
      | key < pivot = go below low
      | otherwise = go low high
    go _ (Leaf k value) | k <= key = Just (k, value)
    go below _ = lookupMax below

-- | The entry with the least key at or above the given one.
lookupGE :: Key -> IntMap a -> Maybe (Key, a)
lookupGE !key = go Empty
  where
    go !above tree@(Branch pivot low high)
      | key `outside` pivot = lookupMin (if key < pivot then tree else above)
      | key < pivot = go high low
      | otherwise = go above high
    go _ (Leaf k value) | k >= key = Just (k, value)
    go above _ = lookupMin above

-- | The entry with the greatest key below the given one.
lookupLT :: Key -> IntMap a -> Maybe (Key, a)
lookupLT key tree = if key == minBound then Nothing else lookupLE (key - 1) tree

-- | The entry with the least key above the given one.
lookupGT :: Key -> IntMap a -> Maybe (Key, a)
lookupGT key tree = if key == maxBound then Nothing else lookupGE (key + 1) tree

-- | The entry with the least key.
lookupMin :: IntMap a -> Maybe (Key, a)
lookupMin (Branch _ low _) = lookupMin low
lookupMin (Leaf key value) = Just (key, value)
lookupMin Empty = Nothing

-- | The entry with the greatest key.
lookupMax :: IntMap a -> Maybe (Key, a)
lookupMax (Branch _ _ high) = lookupMax high
lookupMax (Leaf key value) = Just (key, value)
lookupMax Empty = Nothing

-- | The entry with the least key, in a map that is not empty.
findMin :: IntMap a -> (Key, a)
findMin = maybe (errorWithoutStackTrace "findMin: empty map has no minimal element") id . lookupMin

-- | The entry with the greatest key, in a map that is not empty.
findMax :: IntMap a -> (Key, a)
findMax = maybe (errorWithoutStackTrace "findMax: empty map has no maximal element") id . lookupMax

-- * Folds, all /O(n)/

-- | Folds the entries from the right, lazily.
foldrWithKey :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldrWithKey f = go
  where
    go rest (Branch _ low high) = go (go rest high) low
    go rest (Leaf key value) = f key value rest
    go rest Empty = rest
{-# INLINE foldrWithKey #-}

-- | Folds the entries from the left, lazily.
foldlWithKey :: (b -> Key -> a -> b) -> b -> IntMap a -> b
foldlWithKey f = go
  where
    go rest (Branch _ low high) = go (go rest low) high
    go rest (Leaf key value) = f rest key value
    go rest Empty = rest
{-# INLINE foldlWithKey #-}

-- | Folds the entries from the right, evaluating each step.
foldrWithKey' :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldrWithKey' f = go
  where
    go !total (Branch _ low high) = go (go total high) low
    go total (Leaf key value) = f key value total
    go total Empty = total
{-# INLINE foldrWithKey' #-}

-- | Folds the entries from the left, evaluating each step.
foldlWithKey' :: (b -> Key -> a -> b) -> b -> IntMap a -> b
foldlWithKey' f = go
  where
    go !total (Branch _ low high) = go (go total low) high
    go total (Leaf key value) = f total key value
    go total Empty = total
{-# INLINE foldlWithKey' #-}

-- | Maps the entries into a monoid and combines the results in order of keys.
foldMapWithKey :: Monoid m => (Key -> a -> m) -> IntMap a -> m
foldMapWithKey f = go
  where
    go (Branch _ low high) = go low <> go high
    go (Leaf key value) = f key value
    go Empty = mempty
{-# INLINE foldMapWithKey #-}

-- | Folds the values from the right, lazily.
foldr :: (a -> b -> b) -> b -> IntMap a -> b
foldr f = foldrWithKey (\_ -> f)
{-# INLINE foldr #-}

-- | Folds the values from the left, lazily.
foldl :: (b -> a -> b) -> b -> IntMap a -> b
foldl f = foldlWithKey (\total _ -> f total)
{-# INLINE foldl #-}

-- | Folds the values from the right, evaluating each step.
foldr' :: (a -> b -> b) -> b -> IntMap a -> b
foldr' f = foldrWithKey' (\_ -> f)
{-# INLINE foldr' #-}

-- | Folds the values from the left, evaluating each step.
foldl' :: (b -> a -> b) -> b -> IntMap a -> b
foldl' f = foldlWithKey' (\total _ -> f total)
{-# INLINE foldl' #-}

-- * Lists, all /O(n)/ and produced lazily

-- | The values, in order of their keys.
elems :: IntMap a -> [a]
elems tree = build (\cons nil -> foldr cons nil tree)
{-# INLINE elems #-}

-- | The keys, ascending.
keys :: IntMap a -> [Key]
keys tree = build (\cons nil -> foldrWithKey (\key _ -> cons key) nil tree)
{-# INLINE keys #-}

-- | The entries, ascending.
toAscList :: IntMap a -> [(Key, a)]
toAscList tree = build (\cons nil -> foldrWithKey (\key value -> cons (key, value)) nil tree)
{-# INLINE toAscList #-}

-- | The entries, descending.
toDescList :: IntMap a -> [(Key, a)]
toDescList tree = build (\cons nil -> foldlWithKey (\rest key value -> cons (key, value) rest) nil tree)
{-# INLINE toDescList #-}

-- | The same as 'toAscList'.
toList :: IntMap a -> [(Key, a)]
toList = toAscList
{-# INLINE toList #-}

-- | The same as 'toAscList'.
assocs :: IntMap a -> [(Key, a)]
assocs = toAscList
{-# INLINE assocs #-}
