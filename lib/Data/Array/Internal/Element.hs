{-# LANGUAGE DerivingStrategies, MagicHash, UnboxedTuples #-}

-- | The types that an unboxed array can hold, and how each is laid out in bytes.
module Data.Array.Internal.Element (Unboxed (..)) where

import Hfc.Prim
import Hfc.Sized
import Hfc.Types (Char (..), Double (..), Float (..), Int (..), Word (..))

-- | A type of fixed size. Offsets count elements, and are not checked.
class Unboxed e where
  -- | The number of bits that one element takes. The argument is not looked at.
  width :: e -> Int

  -- | The element at an offset of an immutable array.
  fetch :: ByteArray# -> Int# -> e

  -- | Reads the element at an offset.
  load :: MutableByteArray# s -> Int# -> State# s -> (# State# s, e #)

  -- | Writes the element at an offset.
  save :: MutableByteArray# s -> Int# -> e -> State# s -> State# s

-- | Booleans are packed 64 to a word.
instance Unboxed Bool where
  width _ = 1
  fetch bytes offset = isSet (indexIntArray# bytes (shiftRL# offset 6#)) offset
  load bytes offset s = case readIntArray# bytes (shiftRL# offset 6#) s of
    (# s', word #) -> let !x = isSet word offset in (# s', x #)
  save bytes offset x s = case readIntArray# bytes (shiftRL# offset 6#) s of
    (# s', word #)
      | x -> writeIntArray# bytes (shiftRL# offset 6#) (orI# word (shiftL# 1# offset)) s'
      | otherwise -> writeIntArray# bytes (shiftRL# offset 6#) (andI# word (notI# (shiftL# 1# offset))) s'
  {-# INLINE load #-}
  {-# INLINE save #-}

-- | Whether a word has the bit at an offset, taken modulo 64.
isSet :: Int# -> Int# -> Bool
isSet word offset = I# (andI# (shiftRL# word offset) 1#) /= 0
{-# INLINE isSet #-}

instance Unboxed Char where
  width _ = 32
  fetch bytes offset = C# (indexCharArray# bytes offset)
  load bytes offset s = case readCharArray# bytes offset s of (# s', x #) -> (# s', C# x #)
  save bytes offset (C# x) s = writeCharArray# bytes offset x s

instance Unboxed Double where
  width _ = 64
  fetch bytes offset = D# (indexDoubleArray# bytes offset)
  load bytes offset s = case readDoubleArray# bytes offset s of (# s', x #) -> (# s', D# x #)
  save bytes offset (D# x) s = writeDoubleArray# bytes offset x s

instance Unboxed Float where
  width _ = 32
  fetch bytes offset = F# (indexFloatArray# bytes offset)
  load bytes offset s = case readFloatArray# bytes offset s of (# s', x #) -> (# s', F# x #)
  save bytes offset (F# x) s = writeFloatArray# bytes offset x s

instance Unboxed Int where
  width _ = 64
  fetch bytes offset = I# (indexIntArray# bytes offset)
  load bytes offset s = case readIntArray# bytes offset s of (# s', x #) -> (# s', I# x #)
  save bytes offset (I# x) s = writeIntArray# bytes offset x s

instance Unboxed Word where
  width _ = 64
  fetch bytes offset = W# (indexIntArray# bytes offset)
  load bytes offset s = case readIntArray# bytes offset s of (# s', x #) -> (# s', W# x #)
  save bytes offset (W# x) s = writeIntArray# bytes offset x s

instance Unboxed Int8 where
  width _ = 8
  fetch bytes offset = Int8 (I# (indexInt8Array# bytes offset))
  load bytes offset s = case readInt8Array# bytes offset s of (# s', x #) -> (# s', Int8 (I# x) #)
  save bytes offset (Int8 (I# x)) s = writeInt8Array# bytes offset x s

instance Unboxed Int16 where
  width _ = 16
  fetch bytes offset = Int16 (I# (indexInt16Array# bytes offset))
  load bytes offset s = case readInt16Array# bytes offset s of (# s', x #) -> (# s', Int16 (I# x) #)
  save bytes offset (Int16 (I# x)) s = writeInt16Array# bytes offset x s

instance Unboxed Int32 where
  width _ = 32
  fetch bytes offset = Int32 (I# (indexInt32Array# bytes offset))
  load bytes offset s = case readInt32Array# bytes offset s of (# s', x #) -> (# s', Int32 (I# x) #)
  save bytes offset (Int32 (I# x)) s = writeInt32Array# bytes offset x s

deriving newtype instance Unboxed Int64

instance Unboxed Word8 where
  width _ = 8
  fetch bytes offset = Word8 (W# (indexWord8Array# bytes offset))
  load bytes offset s = case readWord8Array# bytes offset s of (# s', x #) -> (# s', Word8 (W# x) #)
  save bytes offset (Word8 (W# x)) s = writeWord8Array# bytes offset x s

instance Unboxed Word16 where
  width _ = 16
  fetch bytes offset = Word16 (W# (indexWord16Array# bytes offset))
  load bytes offset s = case readWord16Array# bytes offset s of (# s', x #) -> (# s', Word16 (W# x) #)
  save bytes offset (Word16 (W# x)) s = writeWord16Array# bytes offset x s

instance Unboxed Word32 where
  width _ = 32
  fetch bytes offset = Word32 (W# (indexWord32Array# bytes offset))
  load bytes offset s = case readWord32Array# bytes offset s of (# s', x #) -> (# s', Word32 (W# x) #)
  save bytes offset (Word32 (W# x)) s = writeWord32Array# bytes offset x s

deriving newtype instance Unboxed Word64
