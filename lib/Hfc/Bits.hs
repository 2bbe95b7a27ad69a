{-# LANGUAGE MagicHash #-}

-- | The classes of bitwise operations, and their instances for the Prelude's types.
module Hfc.Bits
  ( Bits (..), FiniteBits (..), bitDefault, testBitDefault, popCountDefault, toIntegralSized, oneBits
  , (.^.), (.<<.), (.>>.), (!<<.), (!>>.)
  ) where

import Hfc.Integer
import Hfc.Num (intToWord, wordToInt)
import Hfc.Prim
import Hfc.Types

infixl 8 `shift`, `shiftL`, `shiftR`, `unsafeShiftL`, `unsafeShiftR`, `rotate`, `rotateL`, `rotateR`
infixl 8 .<<., .>>., !<<., !>>.
infixl 7 .&.
infixl 6 `xor`, .^.
infixl 5 .|.

-- | Types that are sequences of bits. Signed integers behave as in two's complement,
-- and bit 0 is the least significant.
class Eq a => Bits a where
  -- | And, or, and exclusive or.
  (.&.), (.|.), xor :: a -> a -> a

  -- | Flips every bit.
  complement :: a -> a

  -- | Shifts left by a positive distance, or right by a negative one.
  shift :: a -> Int -> a
  shift x distance = if distance >= 0 then shiftL x distance else shiftR x (negate distance)

  -- | Rotates left by a positive distance, or right by a negative one.
  rotate :: a -> Int -> a
  rotate x distance = if distance >= 0 then rotateL x distance else rotateR x (negate distance)

  -- | The value with no bit set.
  zeroBits :: a
  zeroBits = clearBit (bit 0) 0

  -- | The value with just this bit set.
  bit :: Int -> a

  -- | Change one bit.
  setBit, clearBit, complementBit :: a -> Int -> a
  setBit x position = x .|. bit position
  clearBit x position = x .&. complement (bit position)
  complementBit x position = x `xor` bit position

  -- | Whether a bit is set.
  testBit :: a -> Int -> Bool

  -- | The number of bits in the type, if that is fixed. The argument only gives the type.
  bitSizeMaybe :: a -> Maybe Int

  -- | Like 'bitSizeMaybe', but an error if the number is not fixed.
  bitSize :: a -> Int
  bitSize x = maybe (errorWithoutStackTrace "bitSize is undefined") id (bitSizeMaybe x)

  -- | Whether the type has negative values.
  isSigned :: a -> Bool

  -- | Shift by a distance that is not negative. Shifting right copies the sign. The unsafe ones also need
  -- the distance to be less than the number of bits.
  shiftL, unsafeShiftL, shiftR, unsafeShiftR :: a -> Int -> a
  shiftL = shift
  unsafeShiftL = shiftL
  shiftR x distance = shift x (negate distance)
  unsafeShiftR = shiftR

  -- | Rotate by a distance that is not negative.
  rotateL, rotateR :: a -> Int -> a
  rotateL = rotate
  rotateR x distance = rotate x (negate distance)

  -- | The number of bits that are set.
  popCount :: a -> Int

  {-# MINIMAL (.&.), (.|.), xor, complement, (shift | (shiftL, shiftR)), (rotate | (rotateL, rotateR)),
              bitSizeMaybe, isSigned, testBit, bit, popCount #-}

-- | Types with a fixed number of bits.
class Bits b => FiniteBits b where
  -- | That number. The argument only gives the type.
  finiteBitSize :: b -> Int

  -- | The number of clear bits above the highest that is set, and below the lowest.
  countLeadingZeros, countTrailingZeros :: b -> Int
  countLeadingZeros x = length (takeWhile (not . testBit x) (reverse [0 .. finiteBitSize x - 1]))
  countTrailingZeros x = length (takeWhile (not . testBit x) [0 .. finiteBitSize x - 1])

  {-# MINIMAL finiteBitSize #-}

-- | A definition of 'bit' for numbers.
bitDefault :: (Bits a, Num a) => Int -> a
bitDefault position = 1 `shiftL` position

-- | A definition of 'testBit' for numbers.
testBitDefault :: (Bits a, Num a) => a -> Int -> Bool
testBitDefault x position = x .&. bit position /= 0

-- | A definition of 'popCount' for numbers, which clears the lowest bit until none is left.
popCountDefault :: (Bits a, Num a) => a -> Int
popCountDefault = length . takeWhile (/= 0) . iterate (\x -> x .&. (x - 1))

-- | Converts between integer types, if the value fits.
toIntegralSized :: forall a b. (Integral a, Integral b, Bits a, Bits b) => a -> Maybe b
toIntegralSized x
  | x < 0 && not (isSigned converted) = Nothing
  | toInteger converted == toInteger x = Just converted
  | otherwise = Nothing
  where
    converted = fromIntegral x :: b

-- | The value with every bit set.
oneBits :: FiniteBits a => a
oneBits = complement zeroBits

-- | 'xor' as an operator.
(.^.) :: Bits a => a -> a -> a
(.^.) = xor

-- | 'shiftL', 'shiftR', 'unsafeShiftL' and 'unsafeShiftR' as operators.
(.<<.), (.>>.), (!<<.), (!>>.) :: Bits a => a -> Int -> a
(.<<.) = shiftL
(.>>.) = shiftR
(!<<.) = unsafeShiftL
(!>>.) = unsafeShiftR

-- | Chooses between the result of a shift by a whole word or more, and that of the machine's shift.
shifting :: Int -> a -> a -> a
shifting distance allGone usual
  | intToWord distance < 64 = usual
  | distance < 0 = arithmeticFailure Overflow
  | otherwise = allGone
{-# INLINE shifting #-}

instance Bits Int where
  I# x .&. I# y = I# (andI# x y)
  I# x .|. I# y = I# (orI# x y)
  xor (I# x) (I# y) = I# (xorI# x y)
  complement (I# x) = I# (notI# x)
  rotate (I# x) (I# distance) = I# (orI# (shiftL# x distance) (shiftRL# x (negateInt# distance)))
  zeroBits = 0
  bit = bitDefault
  testBit = testBitDefault
  bitSizeMaybe _ = Just 64
  isSigned _ = True
  shiftL x distance = shifting distance 0 (unsafeShiftL x distance)
  shiftR x distance = shifting distance (unsafeShiftR x 63) (unsafeShiftR x distance)
  unsafeShiftL (I# x) (I# distance) = I# (shiftL# x distance)
  unsafeShiftR (I# x) (I# distance) = I# (shiftRA# x distance)
  popCount (I# x) = I# (popCnt# x)

instance FiniteBits Int where
  finiteBitSize _ = 64
  countLeadingZeros (I# x) = I# (clz# x)
  countTrailingZeros (I# x) = I# (ctz# x)

instance Bits Word where
  W# x .&. W# y = W# (andI# x y)
  W# x .|. W# y = W# (orI# x y)
  xor (W# x) (W# y) = W# (xorI# x y)
  complement (W# x) = W# (notI# x)
  rotate x distance = intToWord (rotate (wordToInt x) distance)
  zeroBits = 0
  bit = bitDefault
  testBit = testBitDefault
  bitSizeMaybe _ = Just 64
  isSigned _ = False
  shiftL x distance = shifting distance 0 (unsafeShiftL x distance)
  shiftR x distance = shifting distance 0 (unsafeShiftR x distance)
  unsafeShiftL (W# x) (I# distance) = W# (shiftL# x distance)
  unsafeShiftR (W# x) (I# distance) = W# (shiftRL# x distance)
  popCount = popCount . wordToInt

instance FiniteBits Word where
  finiteBitSize _ = 64
  countLeadingZeros = countLeadingZeros . wordToInt
  countTrailingZeros = countTrailingZeros . wordToInt

-- | A negative integer has infinitely many bits set, so its 'popCount' is minus that of its magnitude.
instance Bits Integer where
  IS x .&. IS y = IS (andI# x y)
  x .&. y = fromBig (bigAnd# (toBig x) (toBig y))
  IS x .|. IS y = IS (orI# x y)
  x .|. y = fromBig (bigOr# (toBig x) (toBig y))
  xor (IS x) (IS y) = IS (xorI# x y)
  xor x y = fromBig (bigXor# (toBig x) (toBig y))
  complement x = -1 - x
  rotate = shift
  zeroBits = 0
  bit = bitDefault
  testBit _ position | position < 0 = False
  testBit (IS x) position = testBit (I# x) (min position 63)
  testBit (IB x) (I# position) = isTrue# (bigTestBit# x position)
  bitSizeMaybe _ = Nothing
  bitSize _ = errorWithoutStackTrace "Data.Bits.bitSize(Integer)"
  isSigned _ = True
  shiftL x distance = if distance < 0 then arithmeticFailure Overflow else integerShiftLeft x distance
  shiftR (IS x) distance = toInteger (shiftR (I# x) distance)
  shiftR (IB x) distance@(I# raw) = if distance < 0 then arithmeticFailure Overflow else fromBig (bigShiftR# x raw)
  popCount (IS x) = signum (I# x) * popCount (abs (I# x))
  popCount (IB x) = I# (bigSign# x *# bigPopCount# x)

-- | One bit.
instance Bits Bool where
  (.&.) = (&&)
  (.|.) = (||)
  xor = (/=)
  complement = not
  shift x distance = distance == 0 && x
  rotate x _ = x
  bit position = position == 0
  testBit x position = position == 0 && x
  bitSizeMaybe _ = Just 1
  isSigned _ = False
  popCount = fromEnum

instance FiniteBits Bool where
  finiteBitSize _ = 1
