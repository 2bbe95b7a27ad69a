{-# LANGUAGE DerivingStrategies #-}

-- | Integers of any size that are not negative.
module Numeric.Natural (Natural, minusNaturalMaybe) where

import Hfc.Bits
import Hfc.Ix
import Hfc.Read
import Hfc.Read.Precedence (pfail)
import Hfc.Types (ArithException (Underflow), arithmeticFailure)

-- | An operation whose result would be negative throws @Underflow@.
newtype Natural = Natural Integer
  deriving newtype (Eq, Ord, Show, Real, Integral)

-- | The difference, unless it is negative.
minusNaturalMaybe :: Natural -> Natural -> Maybe Natural
minusNaturalMaybe x y = if x >= y then Just (x - y) else Nothing

instance Num Natural where
  Natural x + Natural y = Natural (x + y)
  Natural x - Natural y = fromInteger (x - y)
  Natural x * Natural y = Natural (x * y)
  abs x = x
  signum (Natural x) = Natural (signum x)
  fromInteger n = if n < 0 then arithmeticFailure Underflow else Natural n

instance Enum Natural where
  succ x = x + 1
  pred x = x - 1
  toEnum n = if n < 0 then errorWithoutStackTrace "toEnum: unexpected negative Int" else fromIntegral n
  fromEnum (Natural x) = fromEnum x
  enumFrom (Natural x) = map Natural [x ..]
  {-# INLINE enumFrom #-}
  enumFromThen (Natural x) (Natural y) = map Natural (if y >= x then [x, y ..] else [x, y .. 0])
  enumFromTo (Natural x) (Natural limit) = map Natural [x .. limit]
  {-# INLINE enumFromTo #-}
  enumFromThenTo (Natural x) (Natural y) (Natural limit) = map Natural [x, y .. limit]

instance Ix Natural where
  range (low, high) = [low .. high]
  index = checkedIndex "Natural"
  unsafeIndex (low, _) i = fromIntegral (i - low)
  inRange (low, high) i = low <= i && i <= high

instance Read Natural where
  readPrec = readPrec >>= \n -> if n < 0 then pfail else return (Natural n)
  readListPrec = readListPrecDefault

instance Bits Natural where
  Natural x .&. Natural y = Natural (x .&. y)
  Natural x .|. Natural y = Natural (x .|. y)
  xor (Natural x) (Natural y) = Natural (xor x y)
  complement _ = errorWithoutStackTrace "Bits.complement: Natural complement undefined"
  rotate = shift
  zeroBits = 0
  bit = Natural . bit
  clearBit (Natural x) = Natural . clearBit x
  testBit (Natural x) = testBit x
  bitSizeMaybe _ = Nothing
  bitSize _ = errorWithoutStackTrace "Data.Bits.bitSize(Natural)"
  isSigned _ = False
  shiftL (Natural x) = Natural . shiftL x
  shiftR (Natural x) = Natural . shiftR x
  popCount (Natural x) = popCount x
