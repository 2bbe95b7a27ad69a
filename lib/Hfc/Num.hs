{-# LANGUAGE NoImplicitPrelude, MagicHash #-}

-- | The class of numbers, and its instances for the integers.
module Hfc.Num (Num (..), subtract, wordToInt, intToWord) where

import Hfc.Classes
import Hfc.Integer
import Hfc.Prim
import Hfc.Types

infixl 7 *
infixl 6 +, -

-- | Types with addition and multiplication. An integer literal can have any of them.
class Num a where
  (+), (-), (*) :: a -> a -> a
  x - y = x + negate y

  -- | What prefix @-@ means.
  negate :: a -> a
  negate x = fromInteger (IS 0#) - x

  -- | The magnitude and the sign, whose product is the number.
  abs, signum :: a -> a

  -- | What an integer literal means.
  fromInteger :: Integer -> a

  -- | Internal: lets @fromIntegral@ convert a large 'Word' without making a big 'Integer'.
  fromWord :: Word -> a
  fromWord w = fromInteger (integerFromWord w)

  -- | Internal: lets @truncate@ convert a 'Double' without making an 'Integer'. It is here, and not in @Integral@, so
  -- that a newtype which derives that class still goes through its own 'fromInteger'.
  truncateDouble :: Double -> a
  truncateDouble x = fromInteger (integerFromDouble x)

  {-# MINIMAL (+), (*), abs, signum, fromInteger, (negate | (-)) #-}

-- | Subtracts the first number from the second, since @(- x)@ is not a section.
subtract :: Num a => a -> a -> a
subtract x y = y - x

-- | The same 64 bits, read with a sign.
wordToInt :: Word -> Int
wordToInt (W# bits) = I# bits

-- | The same 64 bits, read without a sign.
intToWord :: Int -> Word
intToWord (I# bits) = W# bits

instance Num Int where
  I# x + I# y = I# (x +# y)
  I# x - I# y = I# (x -# y)
  I# x * I# y = I# (x *# y)
  negate (I# x) = I# (negateInt# x)
  abs x = if x < I# 0# then negate x else x
  signum (I# x) = I# ((x ># 0#) -# (x <# 0#))
  fromInteger n = I# (integerToInt n)
  fromWord = wordToInt
  truncateDouble (D# x) = I# (double2Int# x)

instance Num Word where
  W# x + W# y = W# (x +# y)
  W# x - W# y = W# (x -# y)
  W# x * W# y = W# (x *# y)
  negate (W# x) = W# (negateInt# x)
  abs x = x
  signum (W# x) = W# (x /=# 0#)
  fromInteger n = W# (integerToInt n)
  fromWord w = w

instance Num Integer where
  (+) = integerAdd
  (-) = integerSubtract
  (*) = integerMultiply
  negate = integerNegate
  abs n = if n < IS 0# then integerNegate n else n
  signum (IS i) = IS ((i ># 0#) -# (i <# 0#))
  signum (IB big) = IS (bigSign# big)
  fromInteger n = n
