-- | Operations on two integer maps. Each walks both trees together in /O(n + m)/ time, and does
-- not enter a subtree whose range the other map does not touch.
module Data.IntMap.Internal.Merge where

import Data.Containers.Internal
import Data.IntMap.Internal.Query (search, size)
import Data.IntMap.Internal.Tree
import Data.IntMap.Internal.Update (optional, singleton)

infixl 9 \\

-- | The general merge: a function for keys in both maps, which gives a leaf or nothing, and one
-- each for the parts found only in the first and only in the second.
merge ::
  (Key -> a -> b -> IntMap c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c) -> IntMap a -> IntMap b -> IntMap c
merge both onlyFirst onlySecond = go
  where
    go first second = case first of
      Empty -> onlySecond second
      Leaf key value -> case second of
        Empty -> onlyFirst first
        Leaf other its
          | key == other -> both key value its
          | otherwise -> apart key first other second
        Branch pivot low high -> intoSecond key first pivot low high second
      Branch pivot low high -> case second of
        Empty -> onlyFirst first
        Leaf other _ -> intoFirst pivot low high first other second
        Branch other otherLow otherHigh
          | pivot == other -> branch pivot (go low otherLow) (go high otherHigh)
          | pivot `wider` other -> intoFirst pivot low high first other second
          | otherwise -> intoSecond pivot first other otherLow otherHigh second
    -- The second tree, which has the given key in its range, is narrower than the first.
    intoFirst !pivot low high first !key second
      | key `outside` pivot = apart pivot first key second
      | key < pivot = branch pivot (go low second) (onlyFirst high)
      | otherwise = branch pivot (onlyFirst low) (go high second)
    intoSecond !key first !pivot low high second
      | key `outside` pivot = apart key first pivot second
      | key < pivot = branch pivot (go first low) (onlySecond high)
      | otherwise = branch pivot (onlySecond low) (go first high)
    apart firstKey first secondKey second = linkAny firstKey (onlyFirst first) secondKey (onlySecond second)
{-# INLINE merge #-}

-- | 'merge' with a function that gives a value or nothing.
mergeWithKey ::
  Strictness ->
  (Key -> a -> b -> Maybe c) ->
  (IntMap a -> IntMap c) ->
  (IntMap b -> IntMap c) ->
  IntMap a ->
  IntMap b ->
  IntMap c
mergeWithKey how both = merge (\key x y -> optional how key (both key x y))
{-# INLINE mergeWithKey #-}

-- | The entries of both maps, combining the values of keys that are in both.
unionWithKey :: Strictness -> (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey how f = merge (\key x y -> singleton how key (f key x y)) id id
{-# INLINE unionWithKey #-}

-- | The entries of both maps. The first wins where both have a key.
union :: IntMap a -> IntMap a -> IntMap a
union first second = merge (\key value _ -> Leaf key value) id id first second

-- | The 'union' of all the maps. Earlier ones win.
unions :: Foldable f => f (IntMap a) -> IntMap a
unions = foldl' union Empty

-- | The entries of the first map whose keys are in the second.
intersection :: IntMap a -> IntMap b -> IntMap a
intersection first second = merge (\key value _ -> Leaf key value) (const Empty) (const Empty) first second

-- | The entries of the first map whose keys are not in the second.
difference :: IntMap a -> IntMap b -> IntMap a
difference first second = merge (\_ _ _ -> Empty) id (const Empty) first second

-- | The same as 'difference'.
(\\) :: IntMap a -> IntMap b -> IntMap a
first \\ second = difference first second

-- | The entries whose keys are in exactly one of the maps.
symmetricDifference :: IntMap a -> IntMap a -> IntMap a
symmetricDifference first second = merge (\_ _ _ -> Empty) id id first second

-- | Whether the values of every key that is in both maps pass the test.
allShared :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
allShared agree = go
  where
    go Empty _ = True
    go _ Empty = True
    go (Leaf key value) second = search True (agree value) key second
    go first (Leaf key value) = search True (`agree` value) key first
    go first@(Branch pivot low high) second@(Branch other otherLow otherHigh)
      | pivot == other = go low otherLow && go high otherHigh
      | pivot `wider` other = other `outside` pivot || go (if other < pivot then low else high) second
      | otherwise = pivot `outside` other || go first (if pivot < other then otherLow else otherHigh)
{-# INLINE allShared #-}

-- | Whether the maps have no key in common.
disjoint :: IntMap a -> IntMap b -> Bool
disjoint first second = allShared (\_ _ -> False) first second

-- | Whether every key of the first map is in the second, with values that pass the test.
isSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isSubmapOfBy agree = go
  where
    go Empty _ = True
    go (Leaf key value) second = search False (agree value) key second
    go first@(Branch pivot low high) (Branch other otherLow otherHigh)
      | pivot == other = go low otherLow && go high otherHigh
      | other `wider` pivot = go first (if pivot < other then otherLow else otherHigh)
    go _ _ = False

-- | Whether every entry of the first map is in the second.
isSubmapOf :: Eq a => IntMap a -> IntMap a -> Bool
isSubmapOf = isSubmapOfBy (==)

-- | 'isSubmapOfBy', where the second map must also have more keys.
isProperSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isProperSubmapOfBy agree first second = isSubmapOfBy agree first second && size first < size second

-- | 'isSubmapOf', where the second map must also have more keys.
isProperSubmapOf :: Eq a => IntMap a -> IntMap a -> Bool
isProperSubmapOf = isProperSubmapOfBy (==)

-- | Whether the maps are equal. The keys determine a tree's shape, so the trees must match.
equal :: Eq a => IntMap a -> IntMap a -> Bool
equal (Branch pivot low high) (Branch other otherLow otherHigh) =
  pivot == other && equal low otherLow && equal high otherHigh
equal (Leaf key value) (Leaf other its) = key == other && value == its
equal Empty Empty = True
equal _ _ = False
