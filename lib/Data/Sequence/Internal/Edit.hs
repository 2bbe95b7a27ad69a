{-# LANGUAGE GADTs #-}

-- | Inserting and deleting at a position of a finger tree, as in a 2-3 tree: a node that gets four
-- items bursts in two, and one that is left with a single item gives it to a neighbour.
module Data.Sequence.Internal.Edit (insert, delete) where

import Data.Sequence.Internal.Position (inDigit, inNode)
import Data.Sequence.Internal.Tree

-- | Adds an element before a position, which must be in range.
insert :: Int -> a -> Tree a -> Tree a
insert position x = edit Elements 1 (\_ y -> Burst x y) position

-- | Removes the element at a position, which must be in range.
delete :: Int -> Tree a -> Tree a
delete = edit Elements (-1) (\_ _ -> Gone)

-- | What becomes of an item.
data Outcome e where
  Same :: e -> Outcome e
  Burst :: e -> e -> Outcome e
  Gone :: Outcome e
  -- | A node has only this item left.
  Lone :: Level e -> e -> Outcome (Node e)

-- | Puts an outcome between its neighbours, of which 'Lone' needs at least one.
mend :: [e] -> Outcome e -> [e] -> [e]
mend before (Same a) after = before ++ a : after
mend before (Burst a b) after = before ++ a : b : after
mend before Gone after = before ++ after
mend before (Lone level a) (next : after) = before ++ groups level (a : digitOnto (nodeDigit next) []) ++ after
mend before (Lone level a) [] = init before ++ groups level (digitOnto (nodeDigit (last before)) [a])

-- | Continues with the items of a digit that lie before and after the one that holds a position.
neighbours :: Level e -> Int -> Digit e -> ([e] -> [e] -> r) -> r
neighbours level i digit use = inDigit level i digit (\_ _ before after _ -> use (items before) (items after))
  where
    items = maybe [] (`digitOnto` [])

-- | Edits the item of a node that holds a position, which changes the number of elements by so much.
editNode :: Level e -> Int -> (Int -> e -> Outcome e) -> Int -> Node e -> Outcome (Node e)
editNode level !growth f !i group = inNode level i group $ \j item put -> case f j item of
  Same new -> Same $! case put new of
    Node2 count a b -> Node2 (count + growth) a b
    Node3 count a b c -> Node3 (count + growth) a b c
  outcome -> regroup level (neighbours level i (nodeDigit group) (`mend` outcome))
{-# INLINE editNode #-}

-- | What becomes of a node that now has these items.
regroup :: Level e -> [e] -> Outcome (Node e)
regroup level [a] = Lone level a
regroup level items = case groups level items of
  [] -> Gone
  [only] -> Same only
  first : second : _ -> Burst first second

-- | 'editNode' for a tree. Only the top of a sequence may be given as a 'Single'.
edit :: Level e -> Int -> (Int -> e -> Outcome e) -> Int -> Tree e -> Tree e
edit _ !_ _ !_ Nil = Nil
edit level _ f i (Single a) = alone level (f i a)
edit level growth f i (Deep count front middle back)
  | i < middleStart = inDigit level i front $ \j item _ _ put -> case f j item of
      Same new -> Deep total (put new) middle back
      outcome -> mendFront outcome (refillFront (count - middleStart) middle back)
  | i >= backStart = inDigit level (i - backStart) back $ \j item _ _ put -> case f j item of
      Same new -> Deep total front middle (put new)
      outcome -> mendBack outcome (refillBack backStart front middle)
  | Single group <- middle = case inGroup (i - middleStart) group of
      Lone _ a -> append level (digitTree middleStart front) [a] (digitTree (count - backStart) back)
      outcome -> withMiddle (alone Nodes outcome)
  | otherwise = withMiddle (edit Nodes growth inGroup (i - middleStart) middle)
  where
    total = count + growth
    middleStart = digitSize level front
    backStart = count - digitSize level back
    inGroup j group = editNode level growth f j group
    withMiddle !new = Deep total front new back
    -- These borrow an item from the rest of the tree, so that there is always a neighbour.
    mendFront outcome rest = withFirst rest Nil $ \next -> neighbours level i front $ \before after ->
      foldr (cons level) (dropFirst level rest) (mend before outcome (after ++ [next]))
    mendBack outcome rest = withLast rest Nil $ \previous -> neighbours level (i - backStart) back $ \before after ->
      foldl' (snoc level) (dropLast level rest) (mend (previous : before) outcome after)

-- | The tree of an outcome that has no neighbours.
alone :: Level e -> Outcome e -> Tree e
alone level outcome = foldr (cons level) Nil (mend [] outcome [])
