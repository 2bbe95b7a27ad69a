-- | Finding, changing and splitting a finger tree at a position. Each takes time logarithmic in the
-- distance to the nearer end, and the position must be in range.
module Data.Sequence.Internal.Position (inDigit, inNode, Place (..), locate, Box (..), change, Split (..), split) where

import Data.Sequence.Internal.Tree

-- | Chooses the item of a digit that holds a position. It continues with the position within the
-- item, the item, the items before and after it, and a way to replace it.
inDigit :: Level e -> Int -> Digit e -> (Int -> e -> Maybe (Digit e) -> Maybe (Digit e) -> (e -> Digit e) -> r) -> r
inDigit level !i digit use = case digit of
  One a -> use i a Nothing Nothing One
  Two a b
    | i < size a -> use i a Nothing (Just (One b)) (`Two` b)
    | otherwise -> use (i - size a) b (Just (One a)) Nothing (Two a)
  Three a b c
    | i < size a -> use i a Nothing (Just (Two b c)) (\x -> Three x b c)
    | j < size b -> use j b (Just (One a)) (Just (One c)) (\x -> Three a x c)
    | otherwise -> use (j - size b) c (Just (Two a b)) Nothing (Three a b)
    where
      !j = i - size a
  Four a b c d
    | i < size a -> use i a Nothing (Just (Three b c d)) (\x -> Four x b c d)
    | j < size b -> use j b (Just (One a)) (Just (Two c d)) (\x -> Four a x c d)
    | k < size c -> use k c (Just (Two a b)) (Just (One d)) (\x -> Four a b x d)
    | otherwise -> use (k - size c) d (Just (Three a b c)) Nothing (Four a b c)
    where
      !j = i - size a
      !k = j - size b
  where
    size = itemSize level
{-# INLINE inDigit #-}

-- | Chooses the item of a node that holds a position. It continues with the position within the
-- item, the item, and a way to replace it.
inNode :: Level e -> Int -> Node e -> (Int -> e -> (e -> Node e) -> r) -> r
inNode level !i group use = case group of
  Node2 count a b
    | i < size a -> use i a (\x -> Node2 count x b)
    | otherwise -> use (i - size a) b (Node2 count a)
  Node3 count a b c
    | i < size a -> use i a (\x -> Node3 count x b c)
    | j < size b -> use j b (\x -> Node3 count a x c)
    | otherwise -> use (j - size b) c (Node3 count a b)
    where
      !j = i - size a
  where
    size = itemSize level
{-# INLINE inNode #-}

-- | The failure of an operation given the empty tree, which has no positions.
noPosition :: a
noPosition = errorWithoutStackTrace "Data.Sequence: position in an empty tree"

-- | An item, and a position within it.
data Place e = Place !Int e

-- | The item that holds a position.
locate :: Level e -> Int -> Tree e -> Place e
locate _ !_ Nil = noPosition
locate _ i (Single a) = Place i a
locate level i (Deep count front middle back)
  | i < middleStart = inEnd i front
  | i >= backStart = inEnd (i - backStart) back
  | otherwise = case locate Nodes (i - middleStart) middle of
      Place j group -> inNode level j group (\k item _ -> Place k item)
  where
    middleStart = digitSize level front
    backStart = count - digitSize level back
    inEnd j digit = inDigit level j digit (\k item _ _ _ -> Place k item)

-- | A result whose computation can be run without evaluating the result itself.
data Box e = Box e

-- | Replaces the item that holds a position with one of the same size.
change :: Level e -> (Int -> e -> Box e) -> Int -> Tree e -> Tree e
change _ _ !_ Nil = noPosition
change _ f i (Single a) = case f i a of Box new -> Single new
change level f i (Deep count front middle back)
  | i < middleStart = Deep count (inEnd i front) middle back
  | i >= backStart = Deep count front middle (inEnd (i - backStart) back)
  | otherwise = let !middle' = change Nodes inGroup (i - middleStart) middle in Deep count front middle' back
  where
    middleStart = digitSize level front
    backStart = count - digitSize level back
    inEnd j digit = inDigit level j digit (\k item _ _ put -> case f k item of Box new -> put new)
    inGroup j group = inNode level j group (\k item put -> case f k item of Box new -> Box $! put new)

-- | The items before one item, that item, and those after it.
data Split e = Split !(Tree e) e !(Tree e)

-- | Splits a tree around the item that holds a position.
split :: Level e -> Int -> Tree e -> Split e
split _ !_ Nil = noPosition
split _ _ (Single a) = Split Nil a Nil
split level i (Deep count front middle back)
  | i < middleStart = case around i front of
      (before, item, after) -> Split (alone before) item (withFront after middle)
  | i >= backStart = case around (i - backStart) back of
      (before, item, after) -> Split (withBack middle before) item (alone after)
  | otherwise = case split Nodes (i - middleStart) middle of
      Split left group right -> case around (i - middleStart - treeSize Nodes left) (nodeDigit group) of
        (before, item, after) -> Split (withBack left before) item (withFront after right)
  where
    middleStart = digitSize level front
    backStart = count - digitSize level back
    around j digit = inDigit level j digit (\_ item before after _ -> (before, item, after))
    alone = maybe Nil (\digit -> digitTree (digitSize level digit) digit)
    withFront (Just digit) rest = deep level digit rest back
    withFront Nothing rest = refillFront (treeSize Nodes rest + digitSize level back) rest back
    withBack rest (Just digit) = deep level front rest digit
    withBack rest Nothing = refillBack (middleStart + treeSize Nodes rest) front rest
