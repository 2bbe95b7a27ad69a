-- | The portable part of GHC's module of extensions.
module GHC.Exts
  ( Int, Word, Float, Double, Char, Constraint, IsString (..), Down (..), Coercible, coerce
  , build, augment, oneShot, inline, noinline, lazy, sortWith, groupWith, the
  ) where

import Data.List (groupBy, sortBy)
import Data.Ord (Down (..), comparing)
import Hfc.Base (Coercible, Constraint, IsString (..), augment, build, coerce, oneShot)

-- | Hints to GHC's optimiser, which here are the identity.
inline, noinline, lazy :: a -> a
inline x = x
noinline x = x
lazy x = x

-- | Sorts by a key.
sortWith :: Ord b => (a -> b) -> [a] -> [a]
sortWith key = sortBy (comparing key)

-- | Sorts by a key, and groups the elements whose keys are equal.
groupWith :: Ord b => (a -> b) -> [a] -> [[a]]
groupWith key = groupBy (\x y -> key x == key y) . sortWith key

-- | The element of a list that has one, possibly repeated.
the :: Eq a => [a] -> a
the [] = errorWithoutStackTrace "GHC.Exts.the: empty list"
the (x : xs) = if all (== x) xs then x else errorWithoutStackTrace "GHC.Exts.the: non-identical list"
