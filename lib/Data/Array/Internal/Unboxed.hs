{-# LANGUAGE MagicHash, NoPolyKinds, RoleAnnotations, UnboxedTuples, UndecidableInstances #-}

-- | Arrays of raw bytes, whose elements are of a fixed size and are always evaluated.
module Data.Array.Internal.Unboxed (UArray, STUArray, IOUArray, runSTUArray, castSTUArray, castIOUArray) where

import Data.Array.Internal.Element
import Data.Array.Internal.Immutable
import Data.Array.Internal.Mutable
import Data.Ix (Ix)
import Hfc.Prim
import Hfc.ST (ST (..), runST, stToIO)
import Hfc.Types (Int (..))

type role UArray nominal nominal
type role STUArray nominal nominal nominal

-- | An immutable unboxed array: its bounds, its number of elements, and their bytes.
data UArray i e = UArray !i !i !Int ByteArray#

-- | A mutable unboxed array in the 'ST' monad.
data STUArray s i e = STUArray !i !i !Int (MutableByteArray# s)

-- | A mutable unboxed array in the 'IO' monad.
newtype IOUArray i e = IOUArray (STUArray RealWorld i e)
  deriving (Eq)

-- | Makes an immutable array from the mutable one that an action returns, without copying.
runSTUArray :: (forall s. ST s (STUArray s i e)) -> UArray i e
runSTUArray action = runST (action >>= seal)
{-# INLINE runSTUArray #-}

-- | The same bytes as elements of another type, with the same bounds.
castSTUArray :: STUArray s i a -> ST s (STUArray s i b)
castSTUArray (STUArray low high count bytes) = return (STUArray low high count bytes)

-- | 'castSTUArray' in the 'IO' monad.
castIOUArray :: IOUArray i a -> IO (IOUArray i b)
castIOUArray (IOUArray items) = stToIO (IOUArray <$> castSTUArray items)

-- | A new array of zeros, given its bounds, its number of elements and its number of bytes.
allocate :: (i, i) -> Int -> Int -> ST s (STUArray s i e)
allocate (low, high) count (I# size) = ST $ \s -> case newByteArray# size s of
  (# s', bytes #) -> (# s', STUArray low high count bytes #)
{-# INLINE allocate #-}

-- | The number of bytes, in whole words, for so many elements of so many bits each.
bytesFor :: Int -> Int -> Int
bytesFor count bits
  | count > maxBound `quot` 64 - 1 = errorWithoutStackTrace ("Data.Array: too many elements: " ++ show count)
  | otherwise = (count * bits + 63) `quot` 64 * 8

-- | Gives every element of a new array the same value. It writes one word's worth, and then
-- doubles what it has by copying.
fill :: Unboxed e => STUArray s i e -> e -> ST s ()
fill items@(STUArray _ _ count _) x = do
  mapM_ (\offset -> put items offset x) [0 .. min count (64 `quot` width x) - 1]
  spread items 8

-- | Repeats the first so many bytes through the whole array.
spread :: STUArray s i e -> Int -> ST s ()
spread items done
  | done >= byteCount items = return ()
  | otherwise = copyBytes items items done (min done (byteCount items - done)) >> spread items (2 * done)

-- | The number of bytes.
byteCount :: STUArray s i e -> Int
byteCount (STUArray _ _ _ bytes) = I# (sizeofMutableByteArray# bytes)

-- | Copies from the start of one array to a position in another, so many bytes.
copyBytes :: STUArray s i e -> STUArray s i e -> Int -> Int -> ST s ()
copyBytes (STUArray _ _ _ source) (STUArray _ _ _ target) (I# position) (I# size) = ST $ \s ->
  case copyMutableByteArray# source 0# target position size s of s' -> (# s', () #)

-- | The same memory as an immutable array.
seal :: STUArray s i e -> ST s (UArray i e)
seal (STUArray low high count bytes) = ST $ \s -> case unsafeFreezeByteArray# bytes s of
  (# s', frozen #) -> (# s', UArray low high count frozen #)
{-# INLINE seal #-}

-- | The same memory as a mutable array.
unseal :: UArray i e -> ST s (STUArray s i e)
unseal (UArray low high count frozen) = ST $ \s -> case unsafeThawByteArray# frozen s of
  (# s', bytes #) -> (# s', STUArray low high count bytes #)

-- | The array itself, or a copy.
pass :: Transfer -> STUArray s i e -> ST s (STUArray s i e)
pass Share items = return items
pass Copy items@(STUArray low high count _) = do
  copy <- allocate (low, high) count (byteCount items)
  copyBytes items copy 0 (byteCount items)
  return copy

-- | Writes the element at an offset.
put :: Unboxed e => STUArray s i e -> Int -> e -> ST s ()
put (STUArray _ _ _ bytes) (I# offset) x = ST $ \s -> case save bytes offset x s of s' -> (# s', () #)
{-# INLINE put #-}

instance Unboxed e => IArray UArray e where
  bounds (UArray low high _ _) = (low, high)
  numElements (UArray _ _ count _) = count
  withElement (UArray _ _ _ bytes) (I# offset) use = use $! fetch bytes offset
  {-# INLINE withElement #-}
  construct limits start write = runSTUArray $ do
    items <- case start of
      Blank -> newArray_ limits
      Filled initial -> newArray limits initial
      CopyOf original -> unseal original >>= pass Copy
    write (unsafeRead items) (put items)
    return items
  {-# INLINE construct #-}
  storage (UArray _ _ _ bytes) = Bytes bytes
  fromStorage (low, high) count (Bytes bytes) = Just (UArray low high count bytes)
  fromStorage _ _ _ = Nothing

instance Unboxed e => MArray (STUArray s) e (ST s) where
  getBounds (STUArray low high _ _) = return (low, high)
  getNumElements (STUArray _ _ count _) = return count
  newArray limits initial = newArray_ limits >>= \items -> items <$ fill items initial
  {-# INLINE newArray #-}
  newArray_ limits = let count = safeRangeSize limits in allocate limits count (bytesFor count (width (undefined :: e)))
  {-# INLINE newArray_ #-}
  unsafeRead (STUArray _ _ _ bytes) (I# offset) = ST (\s -> load bytes offset s)
  {-# INLINE unsafeRead #-}
  unsafeWrite = put
  {-# INLINE unsafeWrite #-}
  release transfer items = storage <$> (pass transfer items >>= seal)
  adopt transfer limits count memory = (\frozen -> unseal frozen >>= pass transfer) <$> fromStorage limits count memory

instance Unboxed e => MArray IOUArray e IO where
  getBounds (IOUArray items) = stToIO (getBounds items)
  getNumElements (IOUArray items) = stToIO (getNumElements items)
  newArray limits initial = stToIO (IOUArray <$> newArray limits initial)
  newArray_ limits = stToIO (IOUArray <$> newArray_ limits)
  unsafeRead (IOUArray items) offset = stToIO (unsafeRead items offset)
  {-# INLINE unsafeRead #-}
  unsafeWrite (IOUArray items) offset x = stToIO (unsafeWrite items offset x)
  {-# INLINE unsafeWrite #-}
  release transfer (IOUArray items) = stToIO (release transfer items)
  adopt transfer limits count memory = stToIO . fmap IOUArray <$> adopt transfer limits count memory

instance Eq (STUArray s i e) where
  STUArray _ _ _ first == STUArray _ _ _ second = I# (sameMutableByteArray# first second) == 1

instance (Ix i, Eq e, IArray UArray e) => Eq (UArray i e) where
  (==) = equalArrays

instance (Ix i, Ord e, IArray UArray e) => Ord (UArray i e) where
  compare = compareArrays

instance (Ix i, Show i, Show e, IArray UArray e) => Show (UArray i e) where
  showsPrec = showsArray

instance (Ix i, Read i, Read e, IArray UArray e) => Read (UArray i e) where
  readsPrec = readsArray
