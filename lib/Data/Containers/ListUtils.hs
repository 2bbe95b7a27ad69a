-- | Removing repeats from lists in /O(n log n)/ time. These keep first occurrences, and are lazy.
module Data.Containers.ListUtils (nubOrd, nubOrdOn, nubInt, nubIntOn) where

import Data.IntSet qualified as IntSet
import Data.Set qualified as Set

-- | The list without repeats.
nubOrd :: Ord a => [a] -> [a]
nubOrd = nubOrdOn id

-- | The list without elements whose keys repeat.
nubOrdOn :: Ord b => (a -> b) -> [a] -> [a]
nubOrdOn = distinct Set.member Set.insert Set.empty

-- | 'nubOrd' for integers.
nubInt :: [Int] -> [Int]
nubInt = nubIntOn id

-- | 'nubOrdOn' for integer keys.
nubIntOn :: (a -> Int) -> [a] -> [a]
nubIntOn = distinct IntSet.member IntSet.insert IntSet.empty

-- | Removes repeats, given the operations of a set of keys.
distinct :: (key -> set -> Bool) -> (key -> set -> set) -> set -> (a -> key) -> [a] -> [a]
distinct member insert none keyOf = go none
  where
    go _ [] = []
    go seen (x : rest)
      | member key seen = go seen rest
      | otherwise = x : go (insert key seen) rest
      where
        key = keyOf x
{-# INLINE distinct #-}
