-- | The class of mutable arrays, and every operation on them in terms of its few methods.
module Data.Array.Internal.Mutable where

import Data.Array.Internal.Immutable
import Hfc.Ix (Ix (..))

-- | Mutable arrays of type @a@, with elements of type @e@, that are used in the monad @m@.
class Monad m => MArray a e m where
  -- | The least index and the greatest.
  getBounds :: Ix i => a i e -> m (i, i)

  -- | The number of elements.
  getNumElements :: Ix i => a i e -> m Int

  -- | A new array with every element the same.
  newArray :: Ix i => (i, i) -> e -> m (a i e)
  newArray limits initial = newListArray limits (repeat initial)

  -- | A new array whose elements are undefined if boxed, and zero if unboxed.
  newArray_ :: Ix i => (i, i) -> m (a i e)
  newArray_ limits = newArray limits (errorWithoutStackTrace "MArray: undefined array element")

  -- | A new array whose elements must be written before they are read.
  unsafeNewArray_ :: Ix i => (i, i) -> m (a i e)
  unsafeNewArray_ = newArray_

  -- | Reads the element at an offset, which is not checked.
  unsafeRead :: Ix i => a i e -> Int -> m e

  -- | Writes the element at an offset, which is not checked.
  unsafeWrite :: Ix i => a i e -> Int -> e -> m ()

  -- | Gives the array's memory, or a copy of it, to an immutable array.
  release :: Transfer -> a i e -> m (Storage e)
  release _ _ = return Hidden

  -- | Takes an immutable array's memory, or a copy of it, if it is of the right kind.
  adopt :: Transfer -> (i, i) -> Int -> Storage e -> Maybe (m (a i e))
  adopt _ _ _ _ = Nothing

-- | How memory passes between a mutable array and an immutable one.
data Transfer = Copy | Share

-- * Building

-- | A new array whose elements, in order of index, start the list.
newListArray :: (MArray a e m, Ix i) => (i, i) -> [e] -> m (a i e)
newListArray limits list = do
  items <- newArray_ limits
  forOffsets (safeRangeSize limits) list (unsafeWrite items)
  return items
{-# INLINE newListArray #-}

-- | A new array whose elements are the results of an action on each index in order.
newGenArray :: (MArray a e m, Ix i) => (i, i) -> (i -> m e) -> m (a i e)
newGenArray limits action = do
  items <- newArray_ limits
  forOffsets (safeRangeSize limits) (range limits) (\offset i -> action i >>= unsafeWrite items offset)
  return items
{-# INLINE newGenArray #-}

-- | A new array with every element changed.
mapArray :: (MArray a e' m, MArray a e m, Ix i) => (e' -> e) -> a i e' -> m (a i e)
mapArray f items = getBounds items >>= \limits -> newGenArray limits (fmap f . readArray items)

-- | A new array whose elements are found in the old one through a change of index.
mapIndices :: (MArray a e m, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> m (a i e)
mapIndices limits f items = newGenArray limits (readArray items . f)

-- * One element

-- | Continues with the offset of an index, which must be within bounds.
withOffset :: (MArray a e m, Ix i) => a i e -> i -> (Int -> m r) -> m r
withOffset items i use = do
  limits <- getBounds items
  count <- getNumElements items
  use $! safeIndex limits count i
{-# INLINE withOffset #-}

-- | Reads the element at an index.
readArray :: (MArray a e m, Ix i) => a i e -> i -> m e
readArray items i = withOffset items i (unsafeRead items)
{-# INLINE readArray #-}

-- | Writes the element at an index.
writeArray :: (MArray a e m, Ix i) => a i e -> i -> e -> m ()
writeArray items i x = withOffset items i (\offset -> unsafeWrite items offset x)
{-# INLINE writeArray #-}

-- | Changes the element at an index.
modifyArray :: (MArray a e m, Ix i) => a i e -> i -> (e -> e) -> m ()
modifyArray items i f = withOffset items i (\offset -> unsafeRead items offset >>= \x -> unsafeWrite items offset (f x))
{-# INLINE modifyArray #-}

-- | 'modifyArray' that evaluates the new element.
modifyArray' :: (MArray a e m, Ix i) => a i e -> i -> (e -> e) -> m ()
modifyArray' items i f =
  withOffset items i (\offset -> unsafeRead items offset >>= \x -> unsafeWrite items offset $! f x)
{-# INLINE modifyArray' #-}

-- * Every element

-- | Folds the elements from the left with an effect, evaluating each step.
foldlMArrayM' :: (MArray a e m, Ix i) => (b -> e -> m b) -> b -> a i e -> m b
foldlMArrayM' f start items = getNumElements items >>= \count -> go count 0 start
  where
    go !count !offset !total
      | offset == count = return total
      | otherwise = unsafeRead items offset >>= f total >>= go count (offset + 1)

-- | Folds the elements from the right with an effect, evaluating each step.
foldrMArrayM' :: (MArray a e m, Ix i) => (e -> b -> m b) -> b -> a i e -> m b
foldrMArrayM' f end items = getNumElements items >>= \count -> go (count - 1) end
  where
    go !offset !total
      | offset < 0 = return total
      | otherwise = unsafeRead items offset >>= \x -> f x total >>= go (offset - 1)

-- | Folds the elements from the left, evaluating each step.
foldlMArray' :: (MArray a e m, Ix i) => (b -> e -> b) -> b -> a i e -> m b
foldlMArray' f = foldlMArrayM' (\total x -> return (f total x))

-- | Folds the elements from the right, evaluating each step.
foldrMArray' :: (MArray a e m, Ix i) => (e -> b -> b) -> b -> a i e -> m b
foldrMArray' f = foldrMArrayM' (\x total -> return (f x total))

-- | Runs an action on each element, in order of index.
mapMArrayM_ :: (MArray a e m, Ix i) => (e -> m b) -> a i e -> m ()
mapMArrayM_ action = foldlMArrayM' (\() x -> () <$ action x) ()

-- | 'mapMArrayM_' with the array first.
forMArrayM_ :: (MArray a e m, Ix i) => a i e -> (e -> m b) -> m ()
forMArrayM_ = flip mapMArrayM_

-- | The elements, in order of index.
getElems :: (MArray a e m, Ix i) => a i e -> m [e]
getElems = foldrMArray' (:) []

-- | The indices with their elements, in order.
getAssocs :: (MArray a e m, Ix i) => a i e -> m [(i, e)]
getAssocs items = liftA2 (zip . range) (getBounds items) (getElems items)

-- * Between mutable and immutable

-- | Makes an immutable array, element by element if the two kinds of memory differ.
freezeBy :: (Ix i, MArray a e m, IArray b e) => Transfer -> a i e -> m (b i e)
freezeBy transfer items = do
  limits <- getBounds items
  count <- getNumElements items
  memory <- release transfer items
  case fromStorage limits count memory of
    Just frozen -> return $! frozen
    Nothing -> getElems items >>= \list -> return $! listArray limits list

-- | Makes a mutable array, element by element if the two kinds of memory differ.
thawBy :: (Ix i, IArray a e, MArray b e m) => Transfer -> a i e -> m (b i e)
thawBy transfer items = case adopt transfer (bounds items) (numElements items) (storage items) of
  Just action -> action
  Nothing -> newListArray (bounds items) (elems items)

-- | An immutable copy.
freeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
freeze = freezeBy Copy

-- | A mutable copy.
thaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
thaw = thawBy Copy

-- | 'freeze' without copying where possible. The mutable array must not be written again.
unsafeFreeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
unsafeFreeze = freezeBy Share

-- | 'thaw' without copying where possible. The immutable array must not be used again.
unsafeThaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
unsafeThaw = thawBy Share
