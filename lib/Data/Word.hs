{-# LANGUAGE MagicHash #-}

-- | Unsigned integers of fixed widths. Arithmetic wraps around.
module Data.Word
  ( Word, Word8, Word16, Word32, Word64
  , byteSwap16, byteSwap32, byteSwap64, bitReverse8, bitReverse16, bitReverse32, bitReverse64
  ) where

import Hfc.Bits
import Hfc.Prim
import Hfc.Sized
import Hfc.Types (Word (W#))

-- | Reverses the bytes of a word.
swapBytes :: Word -> Word
swapBytes (W# bits) = W# (byteSwap# bits)

-- | Reverses the bits of a word: its bytes, then the halves, quarters and bits of each.
reverseBits :: Word -> Word
reverseBits = exchange 1 0x5555555555555555 . exchange 2 0x3333333333333333 . exchange 4 0x0F0F0F0F0F0F0F0F . swapBytes
  where
    exchange :: Int -> Word -> Word -> Word
    exchange distance lower x = (x .&. lower) `shiftL` distance .|. (x `shiftR` distance) .&. lower

-- | Reverses the order of the bytes.
byteSwap16 :: Word16 -> Word16
byteSwap16 (Word16 x) = Word16 (swapBytes x `shiftR` 48)

-- | Reverses the order of the bytes.
byteSwap32 :: Word32 -> Word32
byteSwap32 (Word32 x) = Word32 (swapBytes x `shiftR` 32)

-- | Reverses the order of the bytes.
byteSwap64 :: Word64 -> Word64
byteSwap64 (Word64 x) = Word64 (swapBytes x)

-- | Reverses the order of the bits.
bitReverse8 :: Word8 -> Word8
bitReverse8 (Word8 x) = Word8 (reverseBits x `shiftR` 56)

-- | Reverses the order of the bits.
bitReverse16 :: Word16 -> Word16
bitReverse16 (Word16 x) = Word16 (reverseBits x `shiftR` 48)

-- | Reverses the order of the bits.
bitReverse32 :: Word32 -> Word32
bitReverse32 (Word32 x) = Word32 (reverseBits x `shiftR` 32)

-- | Reverses the order of the bits.
bitReverse64 :: Word64 -> Word64
bitReverse64 (Word64 x) = Word64 (reverseBits x)
