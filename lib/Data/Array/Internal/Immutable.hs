{-# LANGUAGE MagicHash #-}

-- | The class of immutable arrays, and every operation on them in terms of its few methods.
--
-- An /offset/ counts elements from 0, whatever the bounds. Functions named @unsafe@ take offsets,
-- and do not check them.
module Data.Array.Internal.Immutable where

import Control.Monad.ST (ST)
import Hfc.Base (build, oneShot)
import Hfc.Ix (Ix (..))
import Hfc.Prim (Array#, ByteArray#)

infixl 9 !, !?, //

-- | Immutable arrays of type @a@ with elements of type @e@.
class IArray a e where
  -- | The least index and the greatest.
  bounds :: Ix i => a i e -> (i, i)

  -- | The number of elements.
  numElements :: Ix i => a i e -> Int

  -- | Fetches the element at an offset and continues with it. A boxed element is not evaluated.
  withElement :: a i e -> Int -> (e -> r) -> r

  -- | Makes an array with these bounds, by running an action that can read and write its offsets.
  construct :: Ix i => (i, i) -> Start a i e -> (forall s. (Int -> ST s e) -> (Int -> e -> ST s ()) -> ST s ()) -> a i e

  -- | The memory that holds the elements.
  storage :: a i e -> Storage e

  -- | The array with these bounds and this number of elements, if the memory is of its kind.
  fromStorage :: (i, i) -> Int -> Storage e -> Maybe (a i e)

-- | What a new array holds before it is written.
data Start a i e = Blank | Filled e | CopyOf (a i e)

-- | The memory of an array. Arrays with the same kind of it are converted by copying it whole.
data Storage e = Boxes (Array# e) | Bytes ByteArray# | Hidden

-- * Checks

-- | The number of indices within bounds.
safeRangeSize :: Ix i => (i, i) -> Int
safeRangeSize limits = if count < 0 then errorWithoutStackTrace "Negative range size" else count
  where
    count = rangeSize limits
{-# INLINE safeRangeSize #-}

-- | Runs an action on the first so many elements of a list, with their offsets.
forOffsets :: Monad m => Int -> [e] -> (Int -> e -> m ()) -> m ()
forOffsets count list action
  | count == 0 = return ()
  | otherwise = foldr step (\_ -> return ()) list 0
  where
    step x next = oneShot (\ !offset -> action offset x >> if offset + 1 == count then return () else next (offset + 1))
{-# INLINE forOffsets #-}

-- | Replaces the indices in a list of associations with checked offsets.
atOffsets :: Ix i => (i, i) -> [(i, x)] -> [(Int, x)]
atOffsets limits pairs = let !count = safeRangeSize limits in [(safeIndex limits count i, x) | (i, x) <- pairs]
{-# INLINE atOffsets #-}

-- * By offset

-- | The element at an offset.
unsafeAt :: (IArray a e, Ix i) => a i e -> Int -> e
unsafeAt items offset = withElement items offset id
{-# INLINE unsafeAt #-}

-- | Makes an array and writes some of its elements.
overwrite :: (IArray a e, Ix i) => (i, i) -> Start a i e -> [(Int, e)] -> a i e
overwrite limits start pairs = construct limits start (\_ write -> mapM_ (\(offset, x) -> write offset x) pairs)
{-# INLINE overwrite #-}

-- | Makes an array and combines values into its elements, evaluating each result.
accumulate :: (IArray a e, Ix i) => (e -> x -> e) -> (i, i) -> Start a i e -> [(Int, x)] -> a i e
accumulate f limits start pairs =
  construct limits start (\get write -> mapM_ (\(offset, x) -> get offset >>= \old -> write offset $! f old x) pairs)
{-# INLINE accumulate #-}

-- | 'array' by offset.
unsafeArray :: (IArray a e, Ix i) => (i, i) -> [(Int, e)] -> a i e
unsafeArray limits = overwrite limits Blank

-- | '//' by offset.
unsafeReplace :: (IArray a e, Ix i) => a i e -> [(Int, e)] -> a i e
unsafeReplace items = overwrite (bounds items) (CopyOf items)

-- | 'accum' by offset.
unsafeAccum :: (IArray a e, Ix i) => (e -> x -> e) -> a i e -> [(Int, x)] -> a i e
unsafeAccum f items = accumulate f (bounds items) (CopyOf items)

-- | 'accumArray' by offset.
unsafeAccumArray :: (IArray a e, Ix i) => (e -> x -> e) -> e -> (i, i) -> [(Int, x)] -> a i e
unsafeAccumArray f initial limits = accumulate f limits (Filled initial)

-- * Building

-- | The array with these bounds and associations. The last value for an index wins.
array :: (IArray a e, Ix i) => (i, i) -> [(i, e)] -> a i e
array limits pairs = overwrite limits Blank (atOffsets limits pairs)
{-# INLINE array #-}

-- | The array with these bounds whose elements, in order of index, start the list.
listArray :: (IArray a e, Ix i) => (i, i) -> [e] -> a i e
listArray limits list = construct limits Blank (\_ write -> forOffsets (safeRangeSize limits) list write)
{-# INLINE listArray #-}

-- | The array with these bounds whose elements are the function's results for their indices.
genArray :: (IArray a e, Ix i) => (i, i) -> (i -> e) -> a i e
genArray limits f = listArray limits (map f (range limits))
{-# INLINE genArray #-}

-- | The array whose elements start as one value, and have the values for their index folded in.
accumArray :: (IArray a e, Ix i) => (e -> x -> e) -> e -> (i, i) -> [(i, x)] -> a i e
accumArray f initial limits pairs = accumulate f limits (Filled initial) (atOffsets limits pairs)
{-# INLINE accumArray #-}

-- | A copy with some elements replaced.
(//) :: (IArray a e, Ix i) => a i e -> [(i, e)] -> a i e
items // pairs = overwrite (bounds items) (CopyOf items) (atOffsets (bounds items) pairs)
{-# INLINE (//) #-}

-- | A copy with the values for each index folded into its element.
accum :: (IArray a e, Ix i) => (e -> x -> e) -> a i e -> [(i, x)] -> a i e
accum f items pairs = accumulate f (bounds items) (CopyOf items) (atOffsets (bounds items) pairs)
{-# INLINE accum #-}

-- | Changes every element.
amap :: (IArray a e', IArray a e, Ix i) => (e' -> e) -> a i e' -> a i e
amap f items = listArray (bounds items) (map f (elems items))
{-# INLINE amap #-}

-- | The array with new bounds whose elements are found in the old one through a change of index.
ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap limits f items = genArray limits (\i -> items ! f i)

-- * Reading

-- | The element at an index, which must be within bounds.
(!) :: (IArray a e, Ix i) => a i e -> i -> e
items ! i = unsafeAt items (safeIndex (bounds items) (numElements items) i)
{-# INLINE (!) #-}

-- | The element at an index, if that is within bounds.
(!?) :: (IArray a e, Ix i) => a i e -> i -> Maybe e
items !? i
  | inRange (bounds items) i = withElement items (safeIndex (bounds items) (numElements items) i) Just
  | otherwise = Nothing
{-# INLINE (!?) #-}

-- | The indices, in order.
indices :: (IArray a e, Ix i) => a i e -> [i]
indices items = range (bounds items)
{-# INLINE indices #-}

-- | The elements, in order of index.
elems :: (IArray a e, Ix i) => a i e -> [e]
elems items = build (\cons nil -> foldrOffsets cons nil (numElements items) items)
{-# INLINE elems #-}

-- | The indices with their elements, in order.
assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
assocs items = [withElement items (safeIndex (bounds items) (numElements items) i) (i,) | i <- indices items]
{-# INLINE assocs #-}

-- | Folds the first so many elements from the right, lazily.
foldrOffsets :: IArray a e => (e -> b -> b) -> b -> Int -> a i e -> b
foldrOffsets f end !count !items = go 0
  where
    go !offset = if offset == count then end else withElement items offset (\x -> f x (go (offset + 1)))
{-# INLINE foldrOffsets #-}

-- | Folds the first so many elements from the left, lazily.
foldlOffsets :: IArray a e => (b -> e -> b) -> b -> Int -> a i e -> b
foldlOffsets f start !count !items = go (count - 1)
  where
    go !offset = if offset < 0 then start else withElement items offset (f (go (offset - 1)))
{-# INLINE foldlOffsets #-}

-- | Folds the elements from the right, lazily.
foldrArray :: (IArray a e, Ix i) => (e -> b -> b) -> b -> a i e -> b
foldrArray f end items = foldrOffsets f end (numElements items) items

-- | Folds the elements from the left, lazily.
foldlArray :: (IArray a e, Ix i) => (b -> e -> b) -> b -> a i e -> b
foldlArray f start items = foldlOffsets f start (numElements items) items

-- | Folds the elements from the right, evaluating each step.
foldrArray' :: (IArray a e, Ix i) => (e -> b -> b) -> b -> a i e -> b
foldrArray' f end items = foldl' (\total offset -> withElement items offset (`f` total)) end [top, top - 1 .. 0]
  where
    top = numElements items - 1

-- | Folds the elements from the left, evaluating each step.
foldlArray' :: (IArray a e, Ix i) => (b -> e -> b) -> b -> a i e -> b
foldlArray' f start items = foldl' f start (elems items)

-- | Runs an action on each element, in order of index.
traverseArray_ :: (IArray a e, Ix i, Applicative f) => (e -> f b) -> a i e -> f ()
traverseArray_ action = foldrArray (\x rest -> action x *> rest) (pure ())

-- | 'traverseArray_' with the array first.
forArray_ :: (IArray a e, Ix i, Applicative f) => a i e -> (e -> f b) -> f ()
forArray_ = flip traverseArray_

-- * For the instances of the standard classes

-- | Equality of bounds and elements. All empty arrays are equal.
equalArrays :: (IArray a e, Ix i, Eq e) => a i e -> a i e -> Bool
equalArrays first second
  | numElements first == 0 = numElements second == 0
  | otherwise = bounds first == bounds second && all same [0 .. numElements first - 1]
  where
    same offset = unsafeAt first offset == unsafeAt second offset

-- | The order of the arrays' lists of associations.
compareArrays :: (IArray a e, Ix i, Ord e) => a i e -> a i e -> Ordering
compareArrays first second
  | bounds first == bounds second = foldr ((<>) . order) EQ [0 .. numElements first - 1]
  | otherwise = compare (assocs first) (assocs second)
  where
    order offset = compare (unsafeAt first offset) (unsafeAt second offset)

-- | Shows an array as a call of 'array'.
showsArray :: (IArray a e, Ix i, Show i, Show e) => Int -> a i e -> ShowS
showsArray precedence items =
  showParen (precedence > 9) (showString "array " . showsPrec 11 (bounds items) . showChar ' ' . shows (assocs items))

-- | Reads what 'showsArray' writes.
readsArray :: (IArray a e, Ix i, Read i, Read e) => Int -> ReadS (a i e)
readsArray precedence = readParen (precedence > 10) $ \text ->
  [ (array limits pairs, rest)
  | ("array", arguments) <- lex text
  , (limits, list) <- readsPrec 11 arguments
  , (pairs, rest) <- reads list
  ]
