-- | Lists with at least one element. The names clash with the Prelude's, so import this module qualified.
--
-- A function that has a namesake in "Data.List" does what that one does.
module Data.List.NonEmpty
  ( NonEmpty (..)
    -- * Making and taking apart
  , nonEmpty, fromList, toList, singleton, (<|), cons, uncons, head, tail, last, init, length, (!!)
  , compareLength, append, appendList, prependList
    -- * Transforming
  , map, intersperse, scanl, scanr, scanl1, scanr1, transpose, reverse, permutations, permutations1, xor
  , sort, sortBy, sortOn, sortWith, insert, nub, nubBy
    -- * Building
  , iterate, repeat, cycle, unfold, unfoldr, some1
    -- * Sublists
  , take, drop, splitAt, takeWhile, dropWhile, span, break, filter, partition, inits, inits1, tails, tails1, isPrefixOf
  , group, groupBy, groupWith, groupAllWith, group1, groupBy1, groupWith1, groupAllWith1
    -- * Zipping
  , zip, zipWith, unzip
  ) where

import Data.Foldable qualified as Foldable
import Data.Function (on)
import Data.Functor (unzip)
import Data.List qualified as List
import Hfc.Base hiding (map)
import Hfc.Monoid (NonEmpty (..))
import Hfc.Num
import Prelude (Foldable)

infixr 5 <|
infixl 9 !!

-- | The list, unless it is empty.
nonEmpty :: [a] -> Maybe (NonEmpty a)
nonEmpty [] = Nothing
nonEmpty (x : xs) = Just (x :| xs)

-- | The list, which must not be empty.
fromList :: [a] -> NonEmpty a
fromList [] = errorWithoutStackTrace "NonEmpty.fromList: empty list"
fromList (x : xs) = x :| xs

-- | The elements as an ordinary list.
toList :: NonEmpty a -> [a]
toList ~(x :| xs) = x : xs

-- | Applies a function that never makes a list empty.
throughList :: ([a] -> [b]) -> NonEmpty a -> NonEmpty b
throughList f = fromList . f . toList

-- | A list of one element.
singleton :: a -> NonEmpty a
singleton x = x :| []

-- | Puts an element in front.
(<|), cons :: a -> NonEmpty a -> NonEmpty a
x <| xs = x :| toList xs
cons = (<|)

-- | The first element, and the others if there are any.
uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
uncons ~(x :| xs) = (x, nonEmpty xs)

-- | The first element, and the last.
head, last :: NonEmpty a -> a
head (x :| _) = x
last = List.last . toList

-- | All but the first element, and all but the last.
tail, init :: NonEmpty a -> [a]
tail (_ :| xs) = xs
init = List.init . toList

-- | The number of elements.
length :: NonEmpty a -> Int
length (_ :| xs) = 1 + List.length xs

-- | Compares the length with a number, looking no further into the list than that takes.
compareLength :: NonEmpty a -> Int -> Ordering
compareLength = List.compareLength . toList

-- | The element at a position, counting from 0.
(!!) :: NonEmpty a -> Int -> a
xs !! position
  | position < 0 = errorWithoutStackTrace "NonEmpty.!! negative argument"
  | otherwise = toList xs List.!! position

-- | Appends two lists.
append :: NonEmpty a -> NonEmpty a -> NonEmpty a
append xs ys = appendList xs (toList ys)

-- | Puts an ordinary list behind.
appendList :: NonEmpty a -> [a] -> NonEmpty a
appendList ~(x :| xs) ys = x :| (xs ++ ys)

-- | Puts an ordinary list in front.
prependList :: [a] -> NonEmpty a -> NonEmpty a
prependList [] ys = ys
prependList (x : xs) ys = x :| (xs ++ toList ys)

-- | Applies a function to every element.
map :: (a -> b) -> NonEmpty a -> NonEmpty b
map = fmap

-- | Puts a separator between each element and the next.
intersperse :: a -> NonEmpty a -> NonEmpty a
intersperse separator = throughList (List.intersperse separator)

-- | Every value that the accumulator of a left fold takes.
scanl :: Foldable f => (b -> a -> b) -> b -> f a -> NonEmpty b
scanl f z = fromList . List.scanl f z . Foldable.toList

-- | The result of a right fold on every suffix.
scanr :: Foldable f => (a -> b -> b) -> b -> f a -> NonEmpty b
scanr f z = fromList . List.scanr f z . Foldable.toList

-- | Scans that start from the first element, and from the last.
scanl1, scanr1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanl1 f = throughList (List.scanl1 f)
scanr1 f = throughList (List.scanr1 f)

-- | Turns rows into columns.
transpose :: NonEmpty (NonEmpty a) -> NonEmpty (NonEmpty a)
transpose = fmap fromList . throughList List.transpose . fmap toList

-- | The elements in the opposite order.
reverse :: NonEmpty a -> NonEmpty a
reverse = throughList List.reverse

-- | Every order of the elements.
permutations :: [a] -> NonEmpty [a]
permutations = fromList . List.permutations

-- | Every order of the elements.
permutations1 :: NonEmpty a -> NonEmpty (NonEmpty a)
permutations1 = fmap fromList . permutations . toList

-- | Whether an odd number of the elements are 'True'.
xor :: NonEmpty Bool -> Bool
xor = List.foldl' (/=) False

-- | The elements in ascending order.
sort :: Ord a => NonEmpty a -> NonEmpty a
sort = throughList List.sort

-- | 'sort' with a given comparison.
sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortBy order = throughList (List.sortBy order)

-- | Sort by a key, computed once for each element or at each comparison.
sortOn, sortWith :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty a
sortOn key = throughList (List.sortOn key)
sortWith key = sortBy (compare `on` key)

-- | Inserts a value before the first element that is not smaller.
insert :: (Foldable f, Ord a) => a -> f a -> NonEmpty a
insert x = fromList . List.insert x . Foldable.toList

-- | Keeps the first occurrence of each element.
nub :: Eq a => NonEmpty a -> NonEmpty a
nub = nubBy (==)

-- | 'nub' with a given equality.
nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a
nubBy same = throughList (List.nubBy same)

-- | The infinite list of @x@, @f x@, @f (f x)@ and so on.
iterate :: (a -> a) -> a -> NonEmpty a
iterate f x = x :| List.iterate f (f x)

-- | An infinite list of one value.
repeat :: a -> NonEmpty a
repeat x = x :| List.repeat x

-- | The list repeated for ever.
cycle :: NonEmpty a -> NonEmpty a
cycle = throughList List.cycle

-- | Makes a list from a seed. The function gives an element, and the next seed if there is to be more.
unfold, unfoldr :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfoldr f seed = case f seed of (x, next) -> x :| List.unfoldr (fmap f) next
unfold = unfoldr

-- | One or more repetitions of an action.
some1 :: Alternative f => f a -> f (NonEmpty a)
some1 action = liftA2 (:|) action (many action)

-- | The first so many elements, and the others.
take, drop :: Int -> NonEmpty a -> [a]
take count = List.take count . toList
drop count = List.drop count . toList

-- | 'take' and 'drop' together.
splitAt :: Int -> NonEmpty a -> ([a], [a])
splitAt count = List.splitAt count . toList

-- | The longest prefix that passes the test, what follows it, and all the elements that pass.
takeWhile, dropWhile, filter :: (a -> Bool) -> NonEmpty a -> [a]
takeWhile p = List.takeWhile p . toList
dropWhile p = List.dropWhile p . toList
filter p = List.filter p . toList

-- | Split where the test first fails, where it first passes, and by whether it passes.
span, break, partition :: (a -> Bool) -> NonEmpty a -> ([a], [a])
span p = List.span p . toList
break p = List.break p . toList
partition p = List.partition p . toList

-- | All the prefixes, and all the suffixes.
inits, tails :: Foldable f => f a -> NonEmpty [a]
inits = fromList . List.inits . Foldable.toList
tails = fromList . List.tails . Foldable.toList

-- | The prefixes and the suffixes that are not empty.
inits1, tails1 :: NonEmpty a -> NonEmpty (NonEmpty a)
inits1 = throughList List.inits1
tails1 = throughList List.tails1

-- | Whether the second list starts with the first.
isPrefixOf :: Eq a => [a] -> NonEmpty a -> Bool
isPrefixOf prefix = List.isPrefixOf prefix . toList

-- | Splits into runs of equal elements.
group :: (Foldable f, Eq a) => f a -> [NonEmpty a]
group = groupBy (==)

-- | Splits into runs, in which the first element is related to each of the others.
groupBy :: Foldable f => (a -> a -> Bool) -> f a -> [NonEmpty a]
groupBy related = List.map fromList . List.groupBy related . Foldable.toList

-- | Splits into runs with equal keys.
groupWith :: (Foldable f, Eq b) => (a -> b) -> f a -> [NonEmpty a]
groupWith key = groupBy ((==) `on` key)

-- | Sorts by a key, and splits into runs with equal keys.
groupAllWith :: Ord b => (a -> b) -> [a] -> [NonEmpty a]
groupAllWith key = groupWith key . List.sortBy (compare `on` key)

-- | 'group' of a list that is not empty.
group1 :: Eq a => NonEmpty a -> NonEmpty (NonEmpty a)
group1 = throughList group

-- | 'groupBy' of a list that is not empty.
groupBy1 :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupBy1 related = throughList (groupBy related)

-- | 'groupWith' of a list that is not empty.
groupWith1 :: Eq b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupWith1 key = throughList (groupWith key)

-- | 'groupAllWith' of a list that is not empty.
groupAllWith1 :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupAllWith1 key = throughList (groupAllWith key)

-- | Pairs the elements at equal positions.
zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zip = zipWith (,)

-- | Combines the elements at equal positions.
zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
zipWith f ~(x :| xs) ~(y :| ys) = f x y :| List.zipWith f xs ys
