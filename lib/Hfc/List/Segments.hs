-- | Prefixes, suffixes and runs of lists.
module Hfc.List.Segments
  ( stripPrefix, group, groupBy, inits, tails, isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf
  ) where

import Hfc.Base (build)

-- | What follows the prefix, if the list starts with it.
stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] rest = Just rest
stripPrefix (x : xs) (y : ys) | x == y = stripPrefix xs ys
stripPrefix _ _ = Nothing

-- | Splits a list into runs of equal elements.
group :: Eq a => [a] -> [[a]]
group = groupBy (==)

-- | Splits a list into runs, in which the first element is related to each of the others.
groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy related (x : xs) = let (run, rest) = span (related x) xs in (x : run) : groupBy related rest

-- | All the prefixes, shortest first.
inits :: [a] -> [[a]]
inits list = [] : go 1 list
  where
    go !_ [] = []
    go count (_ : xs) = take count list : go (count + 1) xs

-- | All the suffixes, longest first.
tails :: [a] -> [[a]]
tails list = build $ \cons nil ->
  let go suffix = cons suffix (case suffix of [] -> nil; _ : rest -> go rest) in go list
{-# INLINE tails #-}

-- | Whether the second list starts with the first.
isPrefixOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf [] _ = True
isPrefixOf _ [] = False
isPrefixOf (x : xs) (y : ys) = x == y && isPrefixOf xs ys

-- | Whether the second list, which must be finite, ends with the first.
isSuffixOf :: Eq a => [a] -> [a] -> Bool
isSuffixOf suffix list = lead suffix list
  where
    -- One cursor runs ahead by the length of the suffix, and then both move until it reaches the end.
    lead [] ahead = suffix == follow ahead list
    lead _ [] = False
    lead (_ : xs) (_ : ahead) = lead xs ahead
    follow (_ : ahead) (_ : behind) = follow ahead behind
    follow _ behind = behind

-- | Whether the first list occurs unbroken in the second.
isInfixOf :: Eq a => [a] -> [a] -> Bool
isInfixOf needle haystack = any (needle `isPrefixOf`) (tails haystack)

-- | Whether the elements of the first list occur in the second in the same order.
isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isSubsequenceOf [] _ = True
isSubsequenceOf _ [] = False
isSubsequenceOf wanted@(x : xs) (y : ys) = isSubsequenceOf (if x == y then xs else wanted) ys
