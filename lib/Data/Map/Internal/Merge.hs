-- | Operations on two maps.
--
-- Each cuts one tree at the root of the other, recurses on both sides and links the results, as in
-- Blelloch, Ferizovic and Sun, "Just join for parallel ordered sets". For sizes /m <= n/ that takes
-- /O(m log (n\/m + 1))/ time.
module Data.Map.Internal.Merge where

import Data.Containers.Internal
import Data.Map.Internal.Query (member, search)
import Data.Map.Internal.Split (Cut (..), cut)
import Data.Map.Internal.Tree
import Data.Map.Internal.Update (insert, linkNew)

infixl 9 \\

-- | The general merge: a function for keys in both maps, and one each for the parts found only in
-- the first and only in the second.
mergeWithKey ::
  Ord k =>
  Strictness ->
  (k -> a -> b -> Maybe c) ->
  (Map k a -> Map k c) ->
  (Map k b -> Map k c) ->
  Map k a ->
  Map k b ->
  Map k c
mergeWithKey how both onlyFirst onlySecond = go
  where
    go Empty Empty = Empty
    go Empty second = onlySecond second
    go first Empty = onlyFirst first
    go (Node _ key value left right) second = case cut key second of
      Cut below found above ->
        let !left' = go left below
            !right' = go right above
         in case found of
              Just other -> linkNew how key (both key value other) left' right'
              Nothing -> case onlyFirst (leaf key value) of
                Empty -> append left' right'
                Node _ _ kept _ _ -> link key kept left' right'
{-# INLINE mergeWithKey #-}

-- | The entries of both maps, combining the values of keys that are in both.
unionWithKey :: Ord k => Strictness -> (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey how f = go
  where
    go first Empty = first
    go Empty second = second
    go (Node _ key value left right) second@(Node count k v _ _)
      -- A single entry goes down one side whole, which saves cutting it at every level.
      | count == 1 = case compare k key of
          LT -> balanceLeft key value (go left second) right
          GT -> balanceRight key value left (go right second)
          EQ -> store how (f key value v) (\new -> node key new left right)
      | otherwise = case cut key second of
          Cut below found above ->
            let !left' = go left below
                !right' = go right above
             in case found of
                  Nothing -> link key value left' right'
                  Just other -> store how (f key value other) (\new -> link key new left' right')
{-# INLINE unionWithKey #-}

-- | The entries of both maps. The first wins where both have a key.
union :: Ord k => Map k a -> Map k a -> Map k a
union first Empty = first
union Empty second = second
union (Node 1 key value _ _) second = insert key value second
union first (Node 1 key value _ _) = if member key first then first else insert key value first
union (Node _ key value left right) second = case cut key second of
  Cut below _ above -> link key value (left `union` below) (right `union` above)

-- | The 'union' of all the maps. Earlier ones win.
unions :: (Foldable f, Ord k) => f (Map k a) -> Map k a
unions = foldl' union Empty

-- | The entries of the first map whose keys are in the second.
intersection :: Ord k => Map k a -> Map k b -> Map k a
intersection Empty _ = Empty
intersection _ Empty = Empty
intersection (Node _ key value left right) second = case cut key second of
  Cut below found above -> linkMaybe key (value <$ found) (intersection left below) (intersection right above)

-- | The entries of the first map whose keys are not in the second.
difference :: Ord k => Map k a -> Map k b -> Map k a
difference Empty _ = Empty
difference first Empty = first
difference first (Node _ key _ left right) = case cut key first of
  Cut below _ above
    | size below' + size above' == size first -> first
    | otherwise -> append below' above'
    where
      !below' = difference below left
      !above' = difference above right

-- | The same as 'difference'.
(\\) :: Ord k => Map k a -> Map k b -> Map k a
first \\ second = difference first second

-- | The entries whose keys are in exactly one of the maps.
symmetricDifference :: Ord k => Map k a -> Map k a -> Map k a
symmetricDifference first second = mergeWithKey Lazy (\_ _ _ -> Nothing) id id first second

-- | Whether the maps have no key in common.
disjoint :: Ord k => Map k a -> Map k b -> Bool
disjoint Empty _ = True
disjoint _ Empty = True
disjoint (Node 1 key _ _ _) second = not (member key second)
disjoint (Node _ key _ left right) second = case cut key second of
  Cut below Nothing above -> disjoint left below && disjoint right above
  _ -> False

-- | Whether every key of the first map is in the second, with values that pass the test.
isSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isSubmapOfBy _ Empty _ = True
isSubmapOfBy agree (Node count key value left right) second
  | count > size second = False
  | count == 1 = search False (agree value) key second
  | otherwise = case cut key second of
      Cut below (Just other) above ->
        agree value other && isSubmapOfBy agree left below && isSubmapOfBy agree right above
      _ -> False

-- | Whether every entry of the first map is in the second.
isSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isSubmapOf = isSubmapOfBy (==)

-- | 'isSubmapOfBy', where the second map must also have more keys.
isProperSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isProperSubmapOfBy agree first second = size first < size second && isSubmapOfBy agree first second

-- | 'isSubmapOf', where the second map must also have more keys.
isProperSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isProperSubmapOf = isProperSubmapOfBy (==)
