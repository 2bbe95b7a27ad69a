{-# LANGUAGE PatternSynonyms #-}

-- | Finite sequences, as finger trees: constant time at both ends, and logarithmic time to index,
-- split and join. Import this module qualified.
--
-- An operation without a stated cost takes linear time.
module Data.Sequence
  ( Seq (Empty, (:<|), (:|>))
  , ViewL (..)
  , ViewR (..)
  , empty
  , singleton
  , (<|)
  , (|>)
  , (><)
  , fromList
  , viewl
  , viewr
  , module Data.Sequence
  ) where

import Control.Monad.Zip.Internal
import Data.Array.Internal.Boxed (Array)
import Data.Foldable (toList)
import Data.Foldable qualified as Foldable
import Data.List qualified as List
import Data.Maybe (listToMaybe)
import Data.Sequence.Internal.Edit
import Data.Sequence.Internal.Position
import Data.Sequence.Internal.Seq
import Data.Sequence.Internal.Traverse
import Data.Sequence.Internal.Tree
import Hfc.Ix (Ix)
import Prelude hiding
  ( drop, filter, length, lookup, null, replicate, reverse, scanl, scanl1, scanr, scanr1, splitAt, take, unzip, zip
  , zip3, zipWith, zipWith3
  )

infixl 9 !?

-- * Building

-- | /O(log n)/. So many copies of an element.
replicate :: Int -> a -> Seq a
replicate count x
  | count < 0 = errorWithoutStackTrace "replicate takes a nonnegative integer argument"
  | otherwise = Seq (copies Elements count x)

-- | The results of running an action so many times.
replicateA :: Applicative f => Int -> f a -> f (Seq a)
replicateA count action
  | count < 0 = errorWithoutStackTrace "replicateA takes a nonnegative integer argument"
  | otherwise = sequenceA (replicate count action)

-- | The same as 'replicateA'.
replicateM :: Applicative m => Int -> m a -> m (Seq a)
replicateM = replicateA

-- | /O(log^2 n)/. The first so many elements of a sequence repeated without end.
cycleTaking :: Int -> Seq a -> Seq a
cycleTaking count items
  | count <= length items = take count items
  | null items = errorWithoutStackTrace "cycleTaking cannot take a positive number of elements from an empty cycle."
  | count - length items <= length items = items >< take (count - length items) items
  | otherwise = cycleTaking count (items >< items)

-- | The sequence of the given length whose elements are the function's results for their positions.
fromFunction :: Int -> (Int -> a) -> Seq a
fromFunction count f
  | count < 0 = errorWithoutStackTrace "Data.Sequence.fromFunction called with negative len"
  | otherwise = mapWithIndex (\position _ -> f position) (replicate count ())

-- | The elements of an array.
fromArray :: Ix i => Array i a -> Seq a
fromArray = fromList . toList

-- | The first so many of @x@, @f x@, @f (f x)@ and so on.
iterateN :: Int -> (a -> a) -> a -> Seq a
iterateN count f x
  | count < 0 = errorWithoutStackTrace "iterateN takes a nonnegative integer argument"
  | otherwise = fromList (List.take count (iterate f x))

-- | Grows a sequence from a seed, front first.
unfoldr :: (b -> Maybe (a, b)) -> b -> Seq a
unfoldr f = fromList . List.unfoldr f

-- | Grows a sequence from a seed, back first.
unfoldl :: (b -> Maybe (b, a)) -> b -> Seq a
unfoldl f = go empty
  where
    go !done seed = maybe done (\(next, x) -> go (x <| done) next) (f seed)

-- * Size and positions

-- | /O(1)/. Whether the sequence is empty.
null :: Seq a -> Bool
null = Foldable.null

-- | /O(1)/. The number of elements.
length :: Seq a -> Int
length = Foldable.length

-- | /O(log n)/. The element at a position, counting from 0.
lookup :: Int -> Seq a -> Maybe a
lookup position items@(Seq tree)
  | position `within` items = case locate Elements position tree of Place _ x -> Just x
  | otherwise = Nothing
{-# INLINE lookup #-}

-- | /O(log n)/. 'lookup' with the sequence first.
(!?) :: Seq a -> Int -> Maybe a
items !? position = lookup position items

-- | /O(log n)/. The element at a position, which must be in range.
index :: Seq a -> Int -> a
index items position = case lookup position items of
  Just x -> x
  Nothing -> errorWithoutStackTrace ("index out of bounds in call to: Data.Sequence.index " ++ show position)

-- | /O(log n)/. Replaces the element at a position, if that is in range.
update :: Int -> a -> Seq a -> Seq a
update position x = changeAt (\_ _ -> Box x) position

-- | /O(log n)/. Changes the element at a position, if that is in range.
adjust :: (a -> a) -> Int -> Seq a -> Seq a
adjust f = changeAt (\_ x -> Box (f x))

-- | /O(log n)/. 'adjust' that evaluates the new element.
adjust' :: (a -> a) -> Int -> Seq a -> Seq a
adjust' f = changeAt (\_ x -> Box $! f x)

-- | /O(log n)/. Adds an element before a position, or at the nearer end if that is out of range.
insertAt :: Int -> a -> Seq a -> Seq a
insertAt position x items@(Seq tree)
  | position <= 0 = x <| items
  | position >= length items = items |> x
  | otherwise = Seq (insert position x tree)

-- | /O(log n)/. Removes the element at a position, if that is in range.
deleteAt :: Int -> Seq a -> Seq a
deleteAt position items@(Seq tree)
  | position `within` items = Seq (delete position tree)
  | otherwise = items

-- * Parts

-- | /O(log n)/. The first so many elements, and the rest.
splitAt :: Int -> Seq a -> (Seq a, Seq a)
splitAt count items@(Seq tree)
  | count <= 0 = (empty, items)
  | count >= length items = (items, empty)
  | otherwise = case split Elements count tree of
      Split before x after -> let !rest = x <| Seq after in (Seq before, rest)

-- | /O(log n)/. The first so many elements.
take :: Int -> Seq a -> Seq a
take count = fst . splitAt count

-- | /O(log n)/. All but the first so many elements.
drop :: Int -> Seq a -> Seq a
drop count = snd . splitAt count

-- | Every suffix, longest first. Each costs /O(log n)/ when it is needed.
tails :: Seq a -> Seq (Seq a)
tails items = fromFunction (length items + 1) (`drop` items)

-- | Every prefix, shortest first. Each costs /O(log n)/ when it is needed.
inits :: Seq a -> Seq (Seq a)
inits items = fromFunction (length items + 1) (`take` items)

-- | Pieces of the given length, of which the last may be shorter.
chunksOf :: Int -> Seq a -> Seq (Seq a)
chunksOf size items
  | size <= 0 && not (null items) =
      errorWithoutStackTrace "chunksOf: A non-empty sequence can only be broken up into positively-sized chunks."
  | otherwise = unfoldr (\rest -> if null rest then Nothing else Just (splitAt size rest)) items

-- | The prefix before the first element that passes a test, and the rest.
breakl :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
breakl passes items = maybe (items, empty) (`splitAt` items) (findIndexL passes items)

-- | The suffix after the last element that passes a test, and the rest.
breakr :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
breakr passes items = case splitAt (maybe 0 (+ 1) (findIndexR passes items)) items of (rest, suffix) -> (suffix, rest)

-- | The longest prefix whose elements pass a test, and the rest.
spanl :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
spanl passes = breakl (not . passes)

-- | The longest suffix whose elements pass a test, and the rest.
spanr :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
spanr passes = breakr (not . passes)

-- | The first part of 'spanl'.
takeWhileL :: (a -> Bool) -> Seq a -> Seq a
takeWhileL passes = fst . spanl passes

-- | The first part of 'spanr'.
takeWhileR :: (a -> Bool) -> Seq a -> Seq a
takeWhileR passes = fst . spanr passes

-- | The second part of 'spanl'.
dropWhileL :: (a -> Bool) -> Seq a -> Seq a
dropWhileL passes = snd . spanl passes

-- | The second part of 'spanr'.
dropWhileR :: (a -> Bool) -> Seq a -> Seq a
dropWhileR passes = snd . spanr passes

-- | The elements that pass a test.
filter :: (a -> Bool) -> Seq a -> Seq a
filter passes = foldl' (\kept x -> if passes x then kept |> x else kept) empty

-- | The elements that pass a test, and those that fail it.
partition :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
partition passes = foldl' (\(!yes, !no) x -> if passes x then (yes |> x, no) else (yes, no |> x)) (empty, empty)

-- * Searching

-- | The positions of the elements that pass a test, ascending.
findIndicesL :: (a -> Bool) -> Seq a -> [Int]
findIndicesL passes = List.findIndices passes . toList

-- | The positions of the elements that pass a test, descending.
findIndicesR :: (a -> Bool) -> Seq a -> [Int]
findIndicesR passes items = map (length items - 1 -) (List.findIndices passes (foldl (flip (:)) [] items))

-- | The position of the first element that passes a test.
findIndexL :: (a -> Bool) -> Seq a -> Maybe Int
findIndexL passes = listToMaybe . findIndicesL passes

-- | The position of the last element that passes a test.
findIndexR :: (a -> Bool) -> Seq a -> Maybe Int
findIndexR passes = listToMaybe . findIndicesR passes

-- | The positions of an element, ascending.
elemIndicesL :: Eq a => a -> Seq a -> [Int]
elemIndicesL x = findIndicesL (x ==)

-- | The positions of an element, descending.
elemIndicesR :: Eq a => a -> Seq a -> [Int]
elemIndicesR x = findIndicesR (x ==)

-- | The first position of an element.
elemIndexL :: Eq a => a -> Seq a -> Maybe Int
elemIndexL x = findIndexL (x ==)

-- | The last position of an element.
elemIndexR :: Eq a => a -> Seq a -> Maybe Int
elemIndexR x = findIndexR (x ==)

-- * Every element

-- | 'fmap' whose function also sees the position.
mapWithIndex :: (Int -> a -> b) -> Seq a -> Seq b
mapWithIndex f (Seq tree) = Seq (mapTree Elements f 0 tree)

-- | 'traverse' whose function also sees the position.
traverseWithIndex :: Applicative f => (Int -> a -> f b) -> Seq a -> f (Seq b)
traverseWithIndex f = sequenceA . mapWithIndex f

-- | 'foldMap' whose function also sees the position.
foldMapWithIndex :: Monoid m => (Int -> a -> m) -> Seq a -> m
foldMapWithIndex f = foldrWithIndex (\position x rest -> f position x <> rest) mempty

-- | 'foldr' whose function also sees the position.
foldrWithIndex :: (Int -> a -> b -> b) -> b -> Seq a -> b
foldrWithIndex f end items = foldr (\x rest !position -> f position x (rest (position + 1))) (const end) items 0

-- | 'foldl' whose function also sees the position.
foldlWithIndex :: (b -> Int -> a -> b) -> b -> Seq a -> b
foldlWithIndex f start items =
  foldl (\rest x !position -> f (rest (position - 1)) position x) (const start) items (length items - 1)

-- | The elements in reverse order.
reverse :: Seq a -> Seq a
reverse (Seq tree) = Seq (reverseTree id tree)

-- | Puts an element between each two.
intersperse :: a -> Seq a -> Seq a
intersperse separator = viaList (List.intersperse separator)

-- | Every intermediate result of a left fold.
scanl :: (b -> a -> b) -> b -> Seq a -> Seq b
scanl f start = viaList (List.scanl f start)

-- | Every intermediate result of a right fold.
scanr :: (a -> b -> b) -> b -> Seq a -> Seq b
scanr f end = viaList (List.scanr f end)

-- | 'scanl' starting from the first element, which must exist.
scanl1 :: (a -> a -> a) -> Seq a -> Seq a
scanl1 f (x :<| rest) = scanl f x rest
scanl1 _ Empty = errorWithoutStackTrace "scanl1 takes a nonempty sequence as an argument"

-- | 'scanr' starting from the last element, which must exist.
scanr1 :: (a -> a -> a) -> Seq a -> Seq a
scanr1 f (rest :|> x) = scanr f x rest
scanr1 _ Empty = errorWithoutStackTrace "scanr1 takes a nonempty sequence as an argument"

-- * Sorting, all /O(n log n)/

-- | Sorts stably.
sort :: Ord a => Seq a -> Seq a
sort = viaList List.sort

-- | Sorts stably by a comparison.
sortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
sortBy comparison = viaList (List.sortBy comparison)

-- | Sorts stably by a key, which is computed once for each element.
sortOn :: Ord b => (a -> b) -> Seq a -> Seq a
sortOn key = viaList (List.sortOn key)

-- | 'sort' with no promise about the order of equal elements.
unstableSort :: Ord a => Seq a -> Seq a
unstableSort = sort

-- | 'sortBy' with no promise about the order of equal elements.
unstableSortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
unstableSortBy = sortBy

-- | 'sortOn' with no promise about the order of equal elements.
unstableSortOn :: Ord b => (a -> b) -> Seq a -> Seq a
unstableSortOn = sortOn

-- * Zipping, as far as the shortest sequence goes

-- | Combines corresponding elements of two sequences.
zipWith :: (a -> b -> c) -> Seq a -> Seq b -> Seq c
zipWith = mzipWith

-- | Combines corresponding elements of three sequences.
zipWith3 :: (a -> b -> c -> d) -> Seq a -> Seq b -> Seq c -> Seq d
zipWith3 f first second = zipWith id (zipWith f first second)

-- | Combines corresponding elements of four sequences.
zipWith4 :: (a -> b -> c -> d -> e) -> Seq a -> Seq b -> Seq c -> Seq d -> Seq e
zipWith4 f first second third = zipWith id (zipWith3 f first second third)

-- | Pairs of corresponding elements.
zip :: Seq a -> Seq b -> Seq (a, b)
zip = zipWith (,)

-- | Triples of corresponding elements.
zip3 :: Seq a -> Seq b -> Seq c -> Seq (a, b, c)
zip3 = zipWith3 (,,)

-- | Quadruples of corresponding elements.
zip4 :: Seq a -> Seq b -> Seq c -> Seq d -> Seq (a, b, c, d)
zip4 = zipWith4 (,,,)

-- | The first components, and the second.
unzip :: Seq (a, b) -> (Seq a, Seq b)
unzip = munzip

-- | 'unzip' after 'fmap'.
unzipWith :: (a -> (b, c)) -> Seq a -> (Seq b, Seq c)
unzipWith f = unzip . fmap f
