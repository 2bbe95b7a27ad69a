-- | Operations on lists. Those that only consume a list work on any 'Foldable'.
module Data.List
  ( -- * Basics
    List, (++), head, last, tail, init, uncons, unsnoc, singleton, null, length, compareLength
    -- * Transforming
  , map, reverse, intersperse, intercalate, transpose, subsequences, permutations
    -- * Folding
  , foldl, foldl', foldl1, foldl1', foldr, foldr1
  , concat, concatMap, and, or, any, all, sum, product, maximum, minimum, maximumBy, minimumBy
    -- * Building
  , scanl, scanl', scanl1, scanr, scanr1, mapAccumL, mapAccumR, iterate, iterate', repeat, replicate, cycle, unfoldr
    -- * Sublists
  , take, drop, splitAt, takeWhile, dropWhile, dropWhileEnd, span, break
  , inits1, tails1, lines, words, unlines, unwords
  , module Hfc.List.Segments
    -- * Searching
  , elem, notElem, lookup, find, filter, partition
  , (!?), (!!), elemIndex, elemIndices, findIndex, findIndices
    -- * Zipping
  , zip, zip3, zipWith, zipWith3, unzip, unzip3
  , module Hfc.List.Zip
    -- * Lists as sets
  , module Hfc.List.Sets
    -- * Ordered lists
  , module Hfc.List.Sort
    -- * Counting in any type of number
  , genericLength, genericTake, genericDrop, genericSplitAt, genericIndex, genericReplicate
  ) where

import Data.Maybe (listToMaybe)
import Data.Traversable (mapAccumL, mapAccumR)
import Hfc.Base (build, oneShot)
import Hfc.Foldable (find, maximumBy, minimumBy)
import Hfc.List (foldl1')
import Hfc.List.Segments
import Hfc.List.Sets
import Hfc.List.Sort
import Hfc.List.Zip
import Hfc.Monoid (NonEmpty (..))

infixl 9 !?

-- | The type constructor of lists, by a name.
type List = []

-- | The first element and the others, if there are any.
uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : xs) = Just (x, xs)

-- | All but the last element, and the last, if there are any.
unsnoc :: [a] -> Maybe ([a], a)
unsnoc [] = Nothing
unsnoc (first : others) = Just (go first others)
  where
    go x [] = ([], x)
    go x (y : ys) = let (front, final) = go y ys in (x : front, final)

-- | A list of one element.
singleton :: a -> [a]
singleton x = [x]

-- | Compares the length with a number, looking no further into the list than that takes.
compareLength :: [a] -> Int -> Ordering
compareLength xs count
  | count < 0 = GT
  | count == 0 = if null xs then EQ else GT
  | otherwise = case drop (count - 1) xs of
      [] -> LT
      _ : rest -> compareLength rest 0

-- | Puts a separator between each element and the next.
intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse separator (first : others) = first : foldr (\x rest -> separator : x : rest) [] others

-- | Appends lists, with a separator between each and the next.
intercalate :: [a] -> [[a]] -> [a]
intercalate _ [] = []
intercalate separator (first : others) = first ++ foldr (\xs rest -> separator ++ xs ++ rest) [] others

-- | Turns rows into columns. A row that is too short for a column is skipped.
transpose :: [[a]] -> [[a]]
transpose [] = []
transpose ([] : rows) = transpose rows
transpose ((x : xs) : rows) = (x : heads) : transpose (xs : tailsOfRows)
  where
    (heads, tailsOfRows) = unzip [(y, ys) | y : ys <- rows]

-- | Every way to leave out some elements, in the order of counting in binary with the first element as the last bit.
subsequences :: [a] -> [[a]]
subsequences list = [] : nonEmpty list
  where
    nonEmpty [] = []
    nonEmpty (x : xs) = [x] : [choice | later <- nonEmpty xs, choice <- [later, x : later]]

-- | Every order of the elements. The first @n!@ results move only the first @n@ elements, so the list may be infinite.
permutations :: [a] -> [[a]]
permutations list = list : moving list []
  where
    -- The orders in which this element is the last that has moved.
    moving [] _ = []
    moving (x : later) earlier =
      foldr (\order -> insertions id order (order ++ later)) (moving later (x : earlier)) (permutations earlier)
      where
        insertions before (_ : places) after@(y : ys) rest =
          before (x : after) : insertions (before . (y :)) places ys rest
        insertions _ _ _ rest = rest

-- | Like 'scanl', but evaluates each value before giving it.
scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f !z xs = build $ \cons nil ->
  let step x continue = oneShot (\total -> let !next = f total x in cons next (continue next))
   in cons z (foldr step (const nil) xs z)
{-# INLINE scanl' #-}

-- | Like 'iterate', but evaluates each value before giving the one before it.
iterate' :: (a -> a) -> a -> [a]
iterate' f first = build (\cons _ -> let go x = let !next = f x in cons x (go next) in go first)
{-# INLINE iterate' #-}

-- | Makes a list from a seed. The function gives the next element and the next seed, or ends the list.
unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr f first = build $ \cons nil ->
  let go seed = case f seed of
        Nothing -> nil
        Just (x, next) -> cons x (go next)
   in go first
{-# INLINE unfoldr #-}

-- | The prefixes that are not empty, shortest first.
inits1 :: [a] -> [NonEmpty a]
inits1 [] = []
inits1 (x : xs) = map (x :|) (inits xs)

-- | The suffixes that are not empty, longest first.
tails1 :: [a] -> [NonEmpty a]
tails1 list = [x :| xs | x : xs <- tails list]

-- | Drops the longest suffix whose elements pass the test.
dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd p = foldr (\x kept -> if p x && null kept then [] else x : kept) []

-- | The elements that pass the test, and those that do not.
partition :: (a -> Bool) -> [a] -> ([a], [a])
partition p xs = foldr (\x ~(passed, failed) -> if p x then (x : passed, failed) else (passed, x : failed)) ([], []) xs
{-# INLINE partition #-}

-- | The element at a position, if there is one.
(!?) :: [a] -> Int -> Maybe a
xs !? position = if position < 0 then Nothing else listToMaybe (drop position xs)

-- | The first position of a value.
elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x xs = findIndex (x ==) xs

-- | All the positions of a value.
elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x xs = findIndices (x ==) xs

-- | The position of the first element that passes the test.
findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex p xs = listToMaybe (findIndices p xs)
{-# INLINE findIndex #-}

-- | The positions of all the elements that pass the test.
findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices p xs = build $ \cons nil ->
  let step x continue = oneShot $ \ !position ->
        if p x then cons position (continue (position + 1)) else continue (position + 1 :: Int)
   in foldr step (\ !_ -> nil) xs 0
{-# INLINE findIndices #-}

-- | 'length' as any number. It adds from the right, so a lazy type of number can be compared with part of it.
genericLength :: Num i => [a] -> i
genericLength = foldr (\_ others -> 1 + others) 0

-- | 'take' with any type of count.
genericTake :: Integral i => i -> [a] -> [a]
genericTake n _ | n <= 0 = []
genericTake _ [] = []
genericTake n (x : xs) = x : genericTake (n - 1) xs

-- | 'drop' with any type of count.
genericDrop :: Integral i => i -> [a] -> [a]
genericDrop n xs | n <= 0 = xs
genericDrop _ [] = []
genericDrop n (_ : xs) = genericDrop (n - 1) xs

-- | 'splitAt' with any type of count.
genericSplitAt :: Integral i => i -> [a] -> ([a], [a])
genericSplitAt n xs | n <= 0 = ([], xs)
genericSplitAt _ [] = ([], [])
genericSplitAt n (x : xs) = let (front, back) = genericSplitAt (n - 1) xs in (x : front, back)

-- | '!!' with any type of position.
genericIndex :: Integral i => [a] -> i -> a
genericIndex [] _ = errorWithoutStackTrace "List.genericIndex: index too large."
genericIndex (x : xs) n = case compare n 0 of
  LT -> errorWithoutStackTrace "List.genericIndex: negative argument."
  EQ -> x
  GT -> genericIndex xs (n - 1)

-- | 'replicate' with any type of count.
genericReplicate :: Integral i => i -> a -> [a]
genericReplicate n x = genericTake n (repeat x)
