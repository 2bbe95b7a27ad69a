{-# LANGUAGE AllowAmbiguousTypes, DerivingStrategies, UndecidableInstances #-}

-- | Integers of a given width, written once for all eight types of "Hfc.Sized".
module Hfc.Sized.Narrow (Narrow (..), Width (..)) where

import Hfc.Bits
import Hfc.Enum
import Hfc.Ix
import Hfc.Num
import Hfc.Read
import Hfc.Real
import Hfc.Types (ArithException (Overflow), arithmeticFailure)

-- | The integer types of a fixed width.
class Width t where
  -- | The number of bits.
  width :: Int

  -- | The type's name, for errors.
  typeName :: String

-- | An integer as wide as the type @t@, held in an 'Int' whose other bits copy the sign or a 'Word' whose others are 0.
newtype Narrow t machine = Narrow machine
  deriving newtype (Eq, Ord)

-- | What is needed of 'Int' and 'Word'.
type Machine machine = (Integral machine, Bounded machine, FiniteBits machine, Show machine)

-- | Keeps the bits that fit.
narrow :: forall t machine. (Width t, Bits machine) => machine -> Narrow t machine
narrow x = Narrow (x `unsafeShiftL` (64 - width @t) `unsafeShiftR` (64 - width @t))
{-# INLINE narrow #-}

-- | The bits of a number, with zeros above them.
ownBits :: forall t machine. (Width t, Integral machine) => Narrow t machine -> Word
ownBits (Narrow x) = fromIntegral x .&. (maxBound `unsafeShiftR` (64 - width @t))
{-# INLINE ownBits #-}

instance (Width t, Machine machine) => Bounded (Narrow t machine) where
  minBound = Narrow (minBound `unsafeShiftR` (64 - width @t))
  maxBound = Narrow (maxBound `unsafeShiftR` (64 - width @t))

instance (Width t, Machine machine) => Num (Narrow t machine) where
  Narrow x + Narrow y = narrow (x + y)
  Narrow x - Narrow y = narrow (x - y)
  Narrow x * Narrow y = narrow (x * y)
  negate (Narrow x) = narrow (negate x)
  abs (Narrow x) = narrow (abs x)
  signum (Narrow x) = Narrow (signum x)
  fromInteger n = narrow (fromInteger n)
  fromWord w = narrow (fromWord w)
  truncateDouble x = narrow (truncateDouble x)

instance (Width t, Machine machine) => Real (Narrow t machine) where
  toRational (Narrow x) = toRational x
  convertReal (Narrow x) = convertReal x

-- | A quotient, which overflows only when the least signed number is divided by -1.
quotient :: forall t machine. (Width t, Machine machine) => machine -> Narrow t machine
quotient q = if isSigned q && Narrow q > (maxBound :: Narrow t machine) then arithmeticFailure Overflow else Narrow q
{-# INLINE quotient #-}

instance (Width t, Machine machine) => Integral (Narrow t machine) where
  quot (Narrow x) (Narrow y) = quotient (quot x y)
  rem (Narrow x) (Narrow y) = Narrow (rem x y)
  div (Narrow x) (Narrow y) = quotient (div x y)
  mod (Narrow x) (Narrow y) = Narrow (mod x y)
  quotRem (Narrow x) (Narrow y) = case quotRem x y of (q, r) -> (quotient q, Narrow r)
  divMod (Narrow x) (Narrow y) = case divMod x y of (q, r) -> (quotient q, Narrow r)
  toInteger (Narrow x) = toInteger x
  convertIntegral (Narrow x) = convertIntegral x

instance (Width t, Machine machine) => Enum (Narrow t machine) where
  succ x = if x == maxBound then successorError (typeName @t) else x + 1
  pred x = if x == minBound then predecessorError (typeName @t) else x - 1
  toEnum n
    | fromIntegral x == n && (n >= 0 || isSigned x) = x
    | otherwise = toEnumError (typeName @t) n (show (minBound `asTypeOf` x, maxBound `asTypeOf` x))
    where
      x = fromIntegral n :: Narrow t machine
  fromEnum (Narrow x)
    | isSigned x || fromIntegral x >= (0 :: Int) = fromIntegral x
    | otherwise = fromEnumError (typeName @t) (fromIntegral x)
  enumFrom x = boundedEnumFrom x
  {-# INLINE enumFrom #-}
  enumFromThen = boundedEnumFromThen
  enumFromTo (Narrow x) (Narrow limit) = map Narrow (enumFromTo x limit)
  {-# INLINE enumFromTo #-}
  enumFromThenTo (Narrow x) (Narrow y) (Narrow limit) = map Narrow (enumFromThenTo x y limit)
  {-# INLINE enumFromThenTo #-}

instance (Width t, Machine machine) => Ix (Narrow t machine) where
  range (low, high) = enumFromTo low high
  unsafeIndex (Narrow low, _) (Narrow i) = fromIntegral (i - low)
  inRange (low, high) i = low <= i && i <= high

instance (Width t, Machine machine) => Bits (Narrow t machine) where
  Narrow x .&. Narrow y = Narrow (x .&. y)
  Narrow x .|. Narrow y = Narrow (x .|. y)
  xor (Narrow x) (Narrow y) = Narrow (xor x y)
  complement (Narrow x) = narrow (complement x)
  rotate x distance = fromWord ((ownBits x `unsafeShiftL` left) .|. (ownBits x `unsafeShiftR` right))
    where
      left = distance .&. (width @t - 1)
      right = negate distance .&. (width @t - 1)
  zeroBits = 0
  bit = bitDefault
  testBit = testBitDefault
  bitSizeMaybe _ = Just (width @t)
  isSigned _ = isSigned (0 :: machine)
  shiftL (Narrow x) distance = narrow (shiftL x distance)
  shiftR (Narrow x) distance = Narrow (shiftR x distance)
  unsafeShiftL (Narrow x) distance = narrow (unsafeShiftL x distance)
  unsafeShiftR (Narrow x) distance = Narrow (unsafeShiftR x distance)
  popCount x = popCount (ownBits x)

instance (Width t, Machine machine) => FiniteBits (Narrow t machine) where
  finiteBitSize _ = width @t
  countLeadingZeros x = countLeadingZeros (ownBits x) - (64 - width @t)
  countTrailingZeros x = min (width @t) (countTrailingZeros (ownBits x))

instance Show machine => Show (Narrow t machine) where
  showsPrec d (Narrow x) = showsPrec d x

instance (Width t, Machine machine) => Read (Narrow t machine) where
  readPrec = fmap fromInteger readPrec
  readListPrec = readListPrecDefault
  readPlain text = fmap fromWord (readPlain text)
