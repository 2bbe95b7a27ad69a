-- | Finite sets of 'Int's, as Patricia trees of bitmaps. Import this module qualified.
--
-- /O(W)/ means at most one step for each bit of an 'Int'.
module Data.IntSet (IntSet, Key, member, insert, union, fromList, fromAscList, foldr, toList, module Data.IntSet) where

import Data.Containers.Internal
import Data.Foldable qualified as Foldable
import Data.IntMap.Internal.Merge qualified as Map
import Data.IntMap.Internal.Query qualified as Map
import Data.IntMap.Internal.Split qualified as Map
import Data.IntMap.Internal.Tree
import Data.IntMap.Internal.Update qualified as Map
import Data.IntSet.Internal.Blocks
import Hfc.Bits
import Prelude hiding (filter, foldMap, foldl, foldl', foldr, map, null)

infixl 9 \\

-- * Building

-- | The set with no elements.
empty :: IntSet
empty = IntSet Empty

-- | The set of one element.
singleton :: Key -> IntSet
singleton key = IntSet (Map.singleton Strict (blockOf key) (bitOf key))

-- | /O(n)/. The set of a list that strictly ascends.
fromDistinctAscList :: [Key] -> IntSet
fromDistinctAscList = fromAscList

-- | /O(n)/. The integers from the first to the second, inclusive.
fromRange :: (Key, Key) -> IntSet
fromRange (low, high) = fromAscList [low .. high]

-- * One element, all /O(W)/

-- | Removes an element, if it is present.
delete :: Key -> IntSet -> IntSet
delete !key (IntSet tree) =
  IntSet (Map.updateWithKey Strict (\_ bits -> occupied (bits .&. complement (bitOf key))) (blockOf key) tree)

-- | Lets a function with an effect see whether an element is present, and decide whether it will be.
alterF :: Functor f => (Bool -> f Bool) -> Key -> IntSet -> f IntSet
alterF f key set = fmap (\present -> if present then insert key set else delete key set) (f (member key set))

-- | Whether the element is absent.
notMember :: Key -> IntSet -> Bool
notMember key set = not (member key set)

-- | The greatest element below the given one.
lookupLT :: Key -> IntSet -> Maybe Key
lookupLT key (IntSet tree) = case Map.findWithDefault 0 (blockOf key) tree .&. bitsBelow key of
  0 -> uncurry greatestOf <$> Map.lookupLT (blockOf key) tree
  bits -> Just $! greatestOf (blockOf key) bits

-- | The least element above the given one.
lookupGT :: Key -> IntSet -> Maybe Key
lookupGT key (IntSet tree) = case Map.findWithDefault 0 (blockOf key) tree .&. bitsAbove key of
  0 -> uncurry leastOf <$> Map.lookupGT (blockOf key) tree
  bits -> Just $! leastOf (blockOf key) bits

-- | The greatest element at or below the given one.
lookupLE :: Key -> IntSet -> Maybe Key
lookupLE key set = if member key set then Just key else lookupLT key set

-- | The least element at or above the given one.
lookupGE :: Key -> IntSet -> Maybe Key
lookupGE key set = if member key set then Just key else lookupGT key set

-- | The least element.
lookupMin :: IntSet -> Maybe Key
lookupMin (IntSet tree) = Map.lookupMin tree >>= \(block, bits) -> Just $! leastOf block bits

-- | The greatest element.
lookupMax :: IntSet -> Maybe Key
lookupMax (IntSet tree) = Map.lookupMax tree >>= \(block, bits) -> Just $! greatestOf block bits

-- | The least element of a set that is not empty.
findMin :: IntSet -> Key
findMin = maybe (errorWithoutStackTrace "findMin: empty set has no minimal element") id . lookupMin

-- | The greatest element of a set that is not empty.
findMax :: IntSet -> Key
findMax = maybe (errorWithoutStackTrace "findMax: empty set has no maximal element") id . lookupMax

-- | Removes the least element, if there is one.
deleteMin :: IntSet -> IntSet
deleteMin (IntSet tree) = IntSet (Map.updateMinWithKey Strict (\_ -> occupied . withoutLeast) tree)

-- | Removes the greatest element, if there is one.
deleteMax :: IntSet -> IntSet
deleteMax (IntSet tree) = IntSet (Map.updateMaxWithKey Strict (\_ -> occupied . withoutGreatest) tree)

-- | The least element and the rest of the set.
minView :: IntSet -> Maybe (Key, IntSet)
minView set = lookupMin set >>= \key -> Just $! toPair (key :*: deleteMin set)

-- | The greatest element and the rest of the set.
maxView :: IntSet -> Maybe (Key, IntSet)
maxView set = lookupMax set >>= \key -> Just $! toPair (key :*: deleteMax set)

-- | 'minView' for a set that is not empty.
deleteFindMin :: IntSet -> (Key, IntSet)
deleteFindMin = maybe (errorWithoutStackTrace "deleteFindMin: empty set has no minimal element") id . minView

-- | 'maxView' for a set that is not empty.
deleteFindMax :: IntSet -> (Key, IntSet)
deleteFindMax = maybe (errorWithoutStackTrace "deleteFindMax: empty set has no maximal element") id . maxView

-- * Size

-- | /O(1)/. Whether the set is empty.
null :: IntSet -> Bool
null (IntSet tree) = Map.null tree

-- | /O(n)/. The number of elements.
size :: IntSet -> Int
size (IntSet tree) = Map.foldl' (\count bits -> count + popCount bits) 0 tree

-- * Two sets, all /O(n + m)/

-- | The elements of any of the sets.
unions :: Foldable f => f IntSet -> IntSet
unions = Foldable.foldl' union empty

-- | The elements of both sets.
intersection :: IntSet -> IntSet -> IntSet
intersection (IntSet first) (IntSet second) =
  IntSet (Map.mergeWithKey Strict (\_ x y -> occupied (x .&. y)) (const Empty) (const Empty) first second)

-- | The elements of the first set that are not in the second.
difference :: IntSet -> IntSet -> IntSet
difference (IntSet first) (IntSet second) =
  IntSet (Map.mergeWithKey Strict (\_ x y -> occupied (x .&. complement y)) id (const Empty) first second)

-- | The same as 'difference'.
(\\) :: IntSet -> IntSet -> IntSet
first \\ second = difference first second

-- | The elements of exactly one of the sets.
symmetricDifference :: IntSet -> IntSet -> IntSet
symmetricDifference (IntSet first) (IntSet second) =
  IntSet (Map.mergeWithKey Strict (\_ x y -> occupied (x `xor` y)) id id first second)

-- | Whether the sets have no element in common.
disjoint :: IntSet -> IntSet -> Bool
disjoint (IntSet first) (IntSet second) = Map.allShared (\x y -> x .&. y == 0) first second

-- | Whether every element of the first set is in the second.
isSubsetOf :: IntSet -> IntSet -> Bool
isSubsetOf (IntSet first) (IntSet second) = Map.isSubmapOfBy (\x y -> x .&. y == x) first second

-- | 'isSubsetOf', where the second set must also be larger.
isProperSubsetOf :: IntSet -> IntSet -> Bool
isProperSubsetOf first second = isSubsetOf first second && first /= second

-- * Parts

-- | /O(n)/. The elements that pass a test.
filter :: (Key -> Bool) -> IntSet -> IntSet
filter passes (IntSet tree) = IntSet (Map.mapMaybeWithKey Strict (\block bits -> occupied (sift block bits bits)) tree)
  where
    sift !block !kept !untested
      | untested == 0 = kept
      | otherwise = sift block (if passes key then kept else kept `xor` bitOf key) (withoutLeast untested)
      where
        key = leastOf block untested

-- | /O(n)/. The elements that pass a test, and those that fail it.
partition :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
partition passes set = let passed = filter passes set in toPair (passed :*: difference set passed)

-- | /O(W)/. The elements below the given one, and those above it.
split :: Key -> IntSet -> (IntSet, IntSet)
split key (IntSet tree) = case Map.splitLookup block tree of
  (below, found, above) -> toPair (restore (bitsBelow key) found below :*: restore (bitsAbove key) found above)
  where
    block = blockOf key
    restore side found rest =
      IntSet (maybe rest (\ !bits -> Map.insert block bits rest) (found >>= occupied . (.&. side)))

-- | /O(W)/. Like 'split', and also whether the element itself is present.
splitMember :: Key -> IntSet -> (IntSet, Bool, IntSet)
splitMember key set = case split key set of (below, above) -> (below, member key set, above)

-- | /O(1)/. A few pieces, in ascending order, that together make the set.
splitRoot :: IntSet -> [IntSet]
splitRoot (IntSet tree) = fmap IntSet (Map.splitRoot tree)

-- | /O(W^2)/. The elements that pass a test that holds up to some point and not beyond, and the rest.
spanAntitone :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
spanAntitone passes set@(IntSet tree) = case lookupMin (IntSet failing) of
  Nothing -> (set, empty)
  Just first -> case [key | key <- [first .. first .|. 63], member key set, not (passes key)] of
    boundary : _ -> fmap (insert boundary) (split boundary set)
    [] -> (set, empty)
  where
    -- The blocks whose last member fails the test.
    failing = Map.dropWhileAntitone (\block -> passes (greatestOf block (tree Map.! block))) tree

-- | The first part of 'spanAntitone'.
takeWhileAntitone :: (Key -> Bool) -> IntSet -> IntSet
takeWhileAntitone passes = fst . spanAntitone passes

-- | The second part of 'spanAntitone'.
dropWhileAntitone :: (Key -> Bool) -> IntSet -> IntSet
dropWhileAntitone passes = snd . spanAntitone passes

-- * Every element

-- | /O(nW)/. The set of the function's results.
map :: (Key -> Key) -> IntSet -> IntSet
map f = foldl' (\set key -> insert (f key) set) empty

-- | /O(n)/. 'map' for a function that keeps the elements in strictly ascending order.
mapMonotonic :: (Key -> Key) -> IntSet -> IntSet
mapMonotonic f = fromAscList . fmap f . toList

-- | /O(n)/. Folds from the left, lazily.
foldl :: (b -> Key -> b) -> b -> IntSet -> b
foldl f start (IntSet tree) = Map.foldlWithKey members start tree
  where
    members rest !block !bits
      | bits == 0 = rest
      | otherwise = f (members rest block (withoutGreatest bits)) $! greatestOf block bits
{-# INLINE foldl #-}

-- | /O(n)/. Folds from the right, evaluating each step.
foldr' :: (Key -> b -> b) -> b -> IntSet -> b
foldr' f start (IntSet tree) = Map.foldrWithKey' members start tree
  where
    members !block !bits !total
      | bits == 0 = total
      | otherwise = members block (withoutGreatest bits) ((f $! greatestOf block bits) total)
{-# INLINE foldr' #-}

-- | /O(n)/. Folds from the left, evaluating each step.
foldl' :: (b -> Key -> b) -> b -> IntSet -> b
foldl' f start (IntSet tree) = Map.foldlWithKey' members start tree
  where
    members !total !block !bits
      | bits == 0 = total
      | otherwise = members (f total $! leastOf block bits) block (withoutLeast bits)
{-# INLINE foldl' #-}

-- | An older name for 'foldr'.
fold :: (Key -> b -> b) -> b -> IntSet -> b
fold = foldr

-- | /O(n)/. Maps the elements into a monoid and combines the results in order.
foldMap :: Monoid m => (Key -> m) -> IntSet -> m
foldMap f = foldr (\key rest -> f key <> rest) mempty

-- | The same as 'toList'.
elems :: IntSet -> [Key]
elems = toList

-- | The same as 'toList'.
toAscList :: IntSet -> [Key]
toAscList = toList

-- | /O(n)/. The elements, descending.
toDescList :: IntSet -> [Key]
toDescList = foldl (flip (:)) []
