-- | Finite sets of ordered elements, as size-balanced trees. Import this module qualified.
--
-- Operations on two sets of sizes /m <= n/ take /O(m log (n\/m + 1))/ time, and prefer the elements
-- of the first.
module Data.Set (Set, fromList, toList, findMin, findMax, module Data.Set) where

import Data.Coerce (coerce)
import Data.Containers.Internal
import Data.Foldable qualified as Foldable
import Data.Map.Internal.Merge qualified as Map
import Data.Map.Internal.Query qualified as Map
import Data.Map.Internal.Split qualified as Map
import Data.Map.Internal.Tree qualified as Map
import Data.Map.Internal.Update qualified as Map
import Data.Set.Internal.Type
import Prelude hiding (drop, filter, foldl, foldl', foldr, map, null, splitAt, take)

infixl 9 \\

-- * Building

-- | The set with no elements.
empty :: Set a
empty = Set Map.Empty

-- | The set of one element.
singleton :: a -> Set a
singleton x = Set (Map.leaf x ())

-- | /O(n)/. The set of a list that ascends.
fromAscList :: Eq a => [a] -> Set a
fromAscList = fromDistinctAscList . distinct
  where
    distinct [] = []
    distinct (x : rest) = x : distinct (dropWhile (== x) rest)

-- | /O(n)/. The set of a list that descends.
fromDescList :: Eq a => [a] -> Set a
fromDescList list = case fromAscList list of Set tree -> Set (Map.mirror tree)

-- | /O(n)/. The set of a list that strictly ascends.
fromDistinctAscList :: [a] -> Set a
fromDistinctAscList list = Set (Map.fromDistinctAscList Lazy [(x, ()) | x <- list])

-- | /O(n)/. The set of a list that strictly descends.
fromDistinctDescList :: [a] -> Set a
fromDistinctDescList list = Set (Map.fromDistinctDescList Lazy [(x, ()) | x <- list])

-- | /O(2^n)/. The set of all subsets.
powerSet :: Set a -> Set (Set a)
powerSet = fromDistinctAscList . (empty :) . foldr extend []
  where
    -- Given the non-empty subsets of the elements above x, in order, adds those that start with x.
    extend x subsets = [Set (Map.link x () Map.Empty tree) | Set tree <- empty : subsets] ++ subsets

-- * One element, all /O(log n)/

-- | Adds an element, replacing any that is equal to it.
insert :: Ord a => a -> Set a -> Set a
insert x (Set tree) = Set (Map.insert x () tree)

-- | Removes an element, if it is present.
delete :: Ord a => a -> Set a -> Set a
delete x (Set tree) = Set (Map.delete x tree)

-- | Lets a function with an effect see whether an element is present, and decide whether it will be.
alterF :: (Ord a, Functor f) => (Bool -> f Bool) -> a -> Set a -> f (Set a)
alterF f x set
  | member x set = fmap (\keep -> if keep then set else delete x set) (f True)
  | otherwise = fmap (\add -> if add then insert x set else set) (f False)

-- | Whether the element is in the set.
member :: Ord a => a -> Set a -> Bool
member x (Set tree) = Map.member x tree

-- | Whether the element is absent.
notMember :: Ord a => a -> Set a -> Bool
notMember x set = not (member x set)

-- | The greatest element below the given one.
lookupLT :: Ord a => a -> Set a -> Maybe a
lookupLT x (Set tree) = keyOf (Map.lookupLT x tree)

-- | The greatest element at or below the given one.
lookupLE :: Ord a => a -> Set a -> Maybe a
lookupLE x (Set tree) = keyOf (Map.lookupLE x tree)

-- | The least element above the given one.
lookupGT :: Ord a => a -> Set a -> Maybe a
lookupGT x (Set tree) = keyOf (Map.lookupGT x tree)

-- | The least element at or above the given one.
lookupGE :: Ord a => a -> Set a -> Maybe a
lookupGE x (Set tree) = keyOf (Map.lookupGE x tree)

-- | The least element.
lookupMin :: Set a -> Maybe a
lookupMin (Set tree) = keyOf (Map.lookupMin tree)

-- | The greatest element.
lookupMax :: Set a -> Maybe a
lookupMax (Set tree) = keyOf (Map.lookupMax tree)

-- | Removes the least element, if there is one.
deleteMin :: Set a -> Set a
deleteMin (Set tree) = Set (Map.deleteMin tree)

-- | Removes the greatest element, if there is one.
deleteMax :: Set a -> Set a
deleteMax (Set tree) = Set (Map.deleteMax tree)

-- | The least element and the rest of the set.
minView :: Set a -> Maybe (a, Set a)
minView (Set tree) = case Map.minViewWithKey tree of
  Nothing -> Nothing
  Just ((x, _), rest) -> Just (x, Set rest)
{-# INLINE minView #-}

-- | The greatest element and the rest of the set.
maxView :: Set a -> Maybe (a, Set a)
maxView (Set tree) = case Map.maxViewWithKey tree of
  Nothing -> Nothing
  Just ((x, _), rest) -> Just (x, Set rest)
{-# INLINE maxView #-}

-- | 'minView' for a set that is not empty.
deleteFindMin :: Set a -> (a, Set a)
deleteFindMin = maybe (failure, empty) id . minView
  where
    failure = errorWithoutStackTrace "Set.deleteFindMin: can not return the minimal element of an empty set"

-- | 'maxView' for a set that is not empty.
deleteFindMax :: Set a -> (a, Set a)
deleteFindMax = maybe (failure, empty) id . maxView
  where
    failure = errorWithoutStackTrace "Set.deleteFindMax: can not return the maximal element of an empty set"

-- * Size and positions

-- | /O(1)/. Whether the set is empty.
null :: Set a -> Bool
null (Set tree) = Map.null tree

-- | /O(1)/. The number of elements.
size :: Set a -> Int
size (Set tree) = Map.size tree

-- | /O(log n)/. How many elements are below this one, if it is present.
lookupIndex :: Ord a => a -> Set a -> Maybe Int
lookupIndex x (Set tree) = Map.lookupIndex x tree

-- | /O(log n)/. How many elements are below this one, which must be present.
findIndex :: Ord a => a -> Set a -> Int
findIndex x = maybe (errorWithoutStackTrace "Set.findIndex: element is not in the set") id . lookupIndex x

-- | /O(log n)/. The element at a position, counting from 0 in ascending order.
elemAt :: Int -> Set a -> a
elemAt position (Set tree)
  | position < 0 || position >= Map.size tree = errorWithoutStackTrace "Set.elemAt: index out of range"
  | otherwise = fst (Map.elemAt position tree)

-- | /O(log n)/. Removes the element at a position, which must be in range.
deleteAt :: Int -> Set a -> Set a
deleteAt position (Set tree)
  | position < 0 || position >= Map.size tree = errorWithoutStackTrace "Set.deleteAt: index out of range"
  | otherwise = Set (Map.deleteAt position tree)

-- | /O(log n)/. The least so many elements.
take :: Int -> Set a -> Set a
take count (Set tree) = Set (Map.take count tree)

-- | /O(log n)/. All but the least so many elements.
drop :: Int -> Set a -> Set a
drop count (Set tree) = Set (Map.drop count tree)

-- | /O(log n)/. 'take' and 'drop' together.
splitAt :: Int -> Set a -> (Set a, Set a)
splitAt count (Set tree) = coerce (Map.splitAt count tree)

-- * Two sets

-- | The elements of either set.
union :: Ord a => Set a -> Set a -> Set a
union (Set first) (Set second) = Set (Map.union first second)

-- | The elements of any of the sets.
unions :: (Foldable f, Ord a) => f (Set a) -> Set a
unions = Foldable.foldl' union empty

-- | The elements of both sets.
intersection :: Ord a => Set a -> Set a -> Set a
intersection (Set first) (Set second) = Set (Map.intersection first second)

-- | The elements of the first set that are not in the second.
difference :: Ord a => Set a -> Set a -> Set a
difference (Set first) (Set second) = Set (Map.difference first second)

-- | The same as 'difference'.
(\\) :: Ord a => Set a -> Set a -> Set a
first \\ second = difference first second

-- | The elements of exactly one of the sets.
symmetricDifference :: Ord a => Set a -> Set a -> Set a
symmetricDifference (Set first) (Set second) = Set (Map.symmetricDifference first second)

-- | /O(mn)/. Every pair of an element of the first set and one of the second.
cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct first second = fromDistinctAscList [(x, y) | x <- toList first, y <- toList second]

-- | /O(m + n)/. The elements of both sets, marked with the set that they came from.
disjointUnion :: Set a -> Set b -> Set (Either a b)
disjointUnion (Set first) (Set second) =
  Set (Map.append (Map.mapKeysMonotonic Left first) (Map.mapKeysMonotonic Right second))

-- | Whether the sets have no element in common.
disjoint :: Ord a => Set a -> Set a -> Bool
disjoint (Set first) (Set second) = Map.disjoint first second

-- | Whether every element of the first set is in the second.
isSubsetOf :: Ord a => Set a -> Set a -> Bool
isSubsetOf (Set first) (Set second) = Map.isSubmapOfBy (\_ _ -> True) first second

-- | 'isSubsetOf', where the second set must also be larger.
isProperSubsetOf :: Ord a => Set a -> Set a -> Bool
isProperSubsetOf first second = size first < size second && isSubsetOf first second

-- * Parts

-- | /O(n)/. The elements that pass a test.
filter :: (a -> Bool) -> Set a -> Set a
filter passes (Set tree) = Set (Map.filterKeys passes tree)

-- | /O(n)/. The elements that pass a test, and those that fail it.
partition :: (a -> Bool) -> Set a -> (Set a, Set a)
partition passes (Set tree) = coerce (Map.partitionWithKey (\x _ -> passes x) tree)

-- | /O(log n)/. The elements that pass a test that holds up to some point and not beyond.
takeWhileAntitone :: (a -> Bool) -> Set a -> Set a
takeWhileAntitone passes (Set tree) = Set (Map.takeWhileAntitone passes tree)

-- | /O(log n)/. The elements that 'takeWhileAntitone' leaves.
dropWhileAntitone :: (a -> Bool) -> Set a -> Set a
dropWhileAntitone passes (Set tree) = Set (Map.dropWhileAntitone passes tree)

-- | /O(log n)/. 'takeWhileAntitone' and 'dropWhileAntitone' together.
spanAntitone :: (a -> Bool) -> Set a -> (Set a, Set a)
spanAntitone passes (Set tree) = coerce (Map.spanAntitone passes tree)

-- | /O(log n)/. The elements below the given one, and those above it.
split :: Ord a => a -> Set a -> (Set a, Set a)
split x (Set tree) = coerce (Map.split x tree)

-- | /O(log n)/. Like 'split', and also whether the element itself is present.
splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitMember x (Set tree) = case Map.cut x tree of
  Map.Cut below found above -> (Set below, found == Just (), Set above)

-- | /O(1)/. A few pieces, in ascending order, that together make the set.
splitRoot :: Set a -> [Set a]
splitRoot (Set tree) = coerce (Map.splitRoot tree)

-- * Every element

-- | /O(n log n)/. The set of the function's results.
map :: Ord b => (a -> b) -> Set a -> Set b
map f set = fromList [f x | x <- toList set]

-- | /O(n)/. 'map' for a function that keeps the elements in strictly ascending order.
mapMonotonic :: (a -> b) -> Set a -> Set b
mapMonotonic f (Set tree) = Set (Map.mapKeysMonotonic f tree)

-- | /O(n)/. Folds from the right, lazily.
foldr :: (a -> b -> b) -> b -> Set a -> b
foldr = Foldable.foldr

-- | /O(n)/. Folds from the left, lazily.
foldl :: (b -> a -> b) -> b -> Set a -> b
foldl = Foldable.foldl

-- | /O(n)/. Folds from the right, evaluating each step.
foldr' :: (a -> b -> b) -> b -> Set a -> b
foldr' = Foldable.foldr'

-- | /O(n)/. Folds from the left, evaluating each step.
foldl' :: (b -> a -> b) -> b -> Set a -> b
foldl' = Foldable.foldl'

-- | An older name for 'foldr'.
fold :: (a -> b -> b) -> b -> Set a -> b
fold = foldr

-- | The same as 'toList'.
elems :: Set a -> [a]
elems = toList

-- | The same as 'toList'.
toAscList :: Set a -> [a]
toAscList = toList

-- | /O(n)/. The elements, descending.
toDescList :: Set a -> [a]
toDescList = foldl (flip (:)) []

-- | /O(n)/. Whether the tree is balanced and ordered. Only a broken precondition, such as that of
-- 'fromAscList', makes it false.
valid :: Ord a => Set a -> Bool
valid (Set tree) = Map.valid tree
