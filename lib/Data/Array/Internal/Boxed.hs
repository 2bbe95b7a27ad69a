{-# LANGUAGE MagicHash, RoleAnnotations, UnboxedTuples #-}

-- | Arrays of pointers, whose elements may be of any type and are lazy.
module Data.Array.Internal.Boxed (Array (..), STArray, IOArray, runSTArray) where

import Control.DeepSeq.Internal
import Control.Monad.ST.Lazy qualified as Lazy
import Data.Array.Internal.Immutable
import Data.Array.Internal.Mutable
import Data.Foldable (Foldable (..))
import Hfc.Base (build)
import Hfc.Ix (Ix)
import Hfc.Prim
import Hfc.ST (ST (..), runST, stToIO)
import Hfc.Types (Int (..))

type role Array nominal representational
type role STArray nominal nominal representational

-- | An immutable array: its bounds, its number of elements, and those.
data Array i e = Array !i !i !Int (Array# e)

-- | A mutable array in the 'ST' monad.
data STArray s i e = STArray !i !i !Int (MutableArray# s e)

-- | A mutable array in the 'IO' monad.
newtype IOArray i e = IOArray (STArray RealWorld i e)
  deriving (Eq)

-- | Makes an immutable array from the mutable one that an action returns, without copying.
runSTArray :: (forall s. ST s (STArray s i e)) -> Array i e
runSTArray action = runST (action >>= seal)
{-# INLINE runSTArray #-}

-- | A new array with these bounds and this many copies of an element.
allocate :: (i, i) -> Int -> e -> ST s (STArray s i e)
allocate (low, high) count@(I# size) initial = ST $ \s -> case newArray# size initial s of
  (# s', cells #) -> (# s', STArray low high count cells #)
{-# INLINE allocate #-}

-- | The same memory as an immutable array.
seal :: STArray s i e -> ST s (Array i e)
seal (STArray low high count cells) = ST $ \s -> case unsafeFreezeArray# cells s of
  (# s', frozen #) -> (# s', Array low high count frozen #)
{-# INLINE seal #-}

-- | The same memory as a mutable array.
unseal :: Array i e -> ST s (STArray s i e)
unseal (Array low high count frozen) = ST $ \s -> case unsafeThawArray# frozen s of
  (# s', cells #) -> (# s', STArray low high count cells #)

-- | The array itself, or a copy.
pass :: Transfer -> STArray s i e -> ST s (STArray s i e)
pass Share items = return items
pass Copy (STArray low high count@(I# size) cells) = ST $ \s -> case cloneMutableArray# cells 0# size s of
  (# s', copy #) -> (# s', STArray low high count copy #)

-- | Writes the element at an offset.
put :: STArray s i e -> Int -> e -> ST s ()
put (STArray _ _ _ cells) (I# offset) x = ST $ \s -> case writeArray# cells offset x s of s' -> (# s', () #)
{-# INLINE put #-}

-- | What an element is until it is written.
undefinedElement :: e
undefinedElement = errorWithoutStackTrace "(Array.!): undefined array element"
{-# NOINLINE undefinedElement #-}

-- | An array with the bounds of another, and the elements of a list.
withElements :: Array i x -> [e] -> Array i e
withElements (Array low high count _) list = runSTArray $ do
  items <- allocate (low, high) count undefinedElement
  forOffsets count list (put items)
  return items
{-# INLINE withElements #-}

instance IArray Array e where
  bounds (Array low high _ _) = (low, high)
  numElements (Array _ _ count _) = count
  withElement (Array _ _ _ cells) (I# offset) use = case indexArray# cells offset of (# x #) -> use x
  {-# INLINE withElement #-}
  construct limits start fill = runSTArray $ do
    items <- case start of
      Blank -> newArray limits undefinedElement
      Filled initial -> newArray limits initial
      CopyOf original -> unseal original >>= pass Copy
    fill (unsafeRead items) (put items)
    return items
  {-# INLINE construct #-}
  storage (Array _ _ _ cells) = Boxes cells
  fromStorage (low, high) count (Boxes cells) = Just (Array low high count cells)
  fromStorage _ _ _ = Nothing

instance MArray (STArray s) e (ST s) where
  getBounds (STArray low high _ _) = return (low, high)
  getNumElements (STArray _ _ count _) = return count
  newArray limits initial = allocate limits (safeRangeSize limits) initial
  unsafeRead (STArray _ _ _ cells) (I# offset) = ST (\s -> readArray# cells offset s)
  unsafeWrite = put
  release transfer items = storage <$> (pass transfer items >>= seal)
  adopt transfer limits count memory = (\frozen -> unseal frozen >>= pass transfer) <$> fromStorage limits count memory

instance MArray (STArray s) e (Lazy.ST s) where
  getBounds = Lazy.strictToLazyST . getBounds
  getNumElements = Lazy.strictToLazyST . getNumElements
  newArray limits = Lazy.strictToLazyST . newArray limits
  unsafeRead items = Lazy.strictToLazyST . unsafeRead items
  unsafeWrite items offset = Lazy.strictToLazyST . unsafeWrite items offset

instance MArray IOArray e IO where
  getBounds (IOArray items) = stToIO (getBounds items)
  getNumElements (IOArray items) = stToIO (getNumElements items)
  newArray limits initial = stToIO (IOArray <$> newArray limits initial)
  unsafeRead (IOArray items) offset = stToIO (unsafeRead items offset)
  unsafeWrite (IOArray items) offset x = stToIO (unsafeWrite items offset x)
  release transfer (IOArray items) = stToIO (release transfer items)
  adopt transfer limits count memory = stToIO . fmap IOArray <$> adopt transfer limits count memory

instance Eq (STArray s i e) where
  STArray _ _ _ first == STArray _ _ _ second = I# (sameMutableArray# first second) == 1

instance (Ix i, Eq e) => Eq (Array i e) where
  (==) = equalArrays

instance (Ix i, Ord e) => Ord (Array i e) where
  compare = compareArrays

instance (Ix i, Show i, Show e) => Show (Array i e) where
  showsPrec = showsArray

instance (Ix i, Read i, Read e) => Read (Array i e) where
  readsPrec = readsArray

instance Functor (Array i) where
  fmap f items = withElements items (map f (toList items))

instance Foldable (Array i) where
  foldr f end items = foldrOffsets f end (length items) items
  {-# INLINE foldr #-}
  foldl f start items = foldlOffsets f start (length items) items
  foldl' f start items = foldl' f start (toList items)
  {-# INLINE foldl' #-}
  toList items = build (\cons nil -> foldr cons nil items)
  {-# INLINE toList #-}
  length (Array _ _ count _) = count
  null items = length items == 0
  sum = foldl' (+) 0
  product = foldl' (*) 1

instance Ix i => Traversable (Array i) where
  traverse f items = withElements items <$> traverse f (toList items)

instance (NFData i, NFData e) => NFData (Array i e) where
  rnf = liftRnf rnf

instance NFData i => NFData1 (Array i) where
  liftRnf = liftRnf2 rnf

instance NFData2 Array where
  liftRnf2 index element items@(Array low high _ _) = index low `seq` index high `seq` rnfElements element items
