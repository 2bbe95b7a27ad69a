{-# LANGUAGE NoImplicitPrelude, MagicHash, UnboxedTuples #-}

-- | Integers of any size.
--
-- Each operation has a short case for machine integers, which is meant to be inlined, and leaves the rest
-- to a separate function that calls the runtime's big numbers.
module Hfc.Integer
  ( integerFromLiteral, integerFromWord, integerFromDouble, integerToInt, toBig, fromBig
  , integerAdd, integerSubtract, integerMultiply, integerNegate
  , integerQuot, integerRem, integerDiv, integerMod, integerQuotRem, integerDivMod, integerGcd
  , integerShiftLeft, integerBitLength, magnitude, wordGcd
  ) where

import Hfc.Classes
import Hfc.Prim
import Hfc.Types

-- | Any integer in the runtime's form.
toBig :: Integer -> BigInt#
toBig (IS i) = bigFromInt# i
toBig (IB big) = big

-- | The inverse of 'toBig'.
fromBig :: BigInt# -> Integer
fromBig big = if isTrue# (bigFitsInt# big) then IS (bigToInt# big) else IB big

-- | The value of a literal that is too large for a machine integer.
integerFromLiteral :: Addr# -> Integer
integerFromLiteral text = fromBig (bigFromLiteral# text)
{-# NOINLINE integerFromLiteral #-}

-- | The value of an unsigned word.
integerFromWord :: Word -> Integer
integerFromWord (W# w) = if isTrue# (w >=# 0#) then IS w else IB (bigFromWord# w)

-- | The whole part of a number.
integerFromDouble :: Double -> Integer
integerFromDouble x@(D# raw) = if D# (fabsDouble# raw) < 9.0e18 then IS (double2Int# raw) else integerFromHuge x

-- | The value of a number that is too large to have a fraction.
integerFromHuge :: Double -> Integer
integerFromHuge (D# x) = case decodeDouble# x of (# mantissa, shift #) -> integerShiftLeft (IS mantissa) (I# shift)
{-# NOINLINE integerFromHuge #-}

-- | The low 64 bits.
integerToInt :: Integer -> Int#
integerToInt (IS i) = i
integerToInt (IB big) = bigToInt# big

instance Eq Integer where
  IS a == IS b = isTrue# (a ==# b)
  a == b = isTrue# (compareBig a b ==# 0#)

instance Ord Integer where
  compare (IS a) (IS b) = compare (I# a) (I# b)
  compare a b = compare (I# (compareBig a b)) (I# 0#)
  IS a < IS b = isTrue# (a <# b)
  a < b = isTrue# (compareBig a b <# 0#)
  IS a <= IS b = isTrue# (a <=# b)
  a <= b = isTrue# (compareBig a b <=# 0#)
  a > b = b < a
  a >= b = b <= a

-- | The sign of the difference.
compareBig :: Integer -> Integer -> Int#
compareBig (IB a) (IS _) = bigSign# a
compareBig (IS _) (IB b) = negateInt# (bigSign# b)
compareBig a b = bigCompare# (toBig a) (toBig b)
{-# NOINLINE compareBig #-}

-- | Sum.
integerAdd :: Integer -> Integer -> Integer
integerAdd (IS a) (IS b) = case addIntC# a b of
  (# total, 0# #) -> IS total
  _ -> addBig (IS a) (IS b)
integerAdd a b = addBig a b

-- | Difference.
integerSubtract :: Integer -> Integer -> Integer
integerSubtract (IS a) (IS b) = case subIntC# a b of
  (# difference, 0# #) -> IS difference
  _ -> subtractBig (IS a) (IS b)
integerSubtract a b = subtractBig a b

-- | Product.
integerMultiply :: Integer -> Integer -> Integer
integerMultiply (IS a) (IS b) = case mulIntC# a b of
  (# result, 0# #) -> IS result
  _ -> multiplyBig (IS a) (IS b)
integerMultiply a b = multiplyBig a b

-- | Negation.
integerNegate :: Integer -> Integer
integerNegate = integerSubtract (IS 0#)

-- | The general cases of addition, subtraction and multiplication.
addBig, subtractBig, multiplyBig :: Integer -> Integer -> Integer
addBig a b = fromBig (bigAdd# (toBig a) (toBig b))
subtractBig a b = fromBig (bigSubtract# (toBig a) (toBig b))
multiplyBig a b = fromBig (bigMultiply# (toBig a) (toBig b))
{-# NOINLINE addBig #-}
{-# NOINLINE subtractBig #-}
{-# NOINLINE multiplyBig #-}

-- | Whether a machine division by this number always succeeds: it is neither 0 nor -1.
safeDivisor :: Int# -> Bool
safeDivisor b = isTrue# (gtWord# (b +# 1#) 1#)

-- | The four divisions. Each throws if the divisor is zero.
integerQuot, integerRem, integerDiv, integerMod :: Integer -> Integer -> Integer
integerQuot (IS a) (IS b) | safeDivisor b = IS (quotInt# a b)
integerQuot a b = quotBig a b
integerRem (IS a) (IS b) | safeDivisor b = IS (remInt# a b)
integerRem a b = remBig a b
integerDiv (IS a) (IS b) | safeDivisor b = IS (divInt# a b)
integerDiv a b = divBig a b
integerMod (IS a) (IS b) | safeDivisor b = IS (modInt# a b)
integerMod a b = modBig a b

-- | A quotient together with its remainder.
integerQuotRem, integerDivMod :: Integer -> Integer -> (Integer, Integer)
integerQuotRem (IS a) (IS b) | safeDivisor b = case quotInt# a b of q -> (IS q, IS (a -# q *# b))
integerQuotRem a b = quotRemBig a b
integerDivMod (IS a) (IS b) | safeDivisor b = case divInt# a b of q -> (IS q, IS (a -# q *# b))
integerDivMod a b = divModBig a b

-- | Divides by this number, unless it is zero. The division is a function because a thunk might be evaluated early:
-- the optimiser may do that when the only alternative is an exception.
dividingBy :: Integer -> (BigInt# -> a) -> a
dividingBy (IS 0#) _ = arithmeticFailure DivideByZero
dividingBy divisor divide = divide (toBig divisor)
{-# INLINE dividingBy #-}

-- | The general cases of division.
quotBig, remBig, divBig, modBig :: Integer -> Integer -> Integer
quotBig a b = dividingBy b (\d -> fromBig (bigQuot# (toBig a) d))
remBig a b = dividingBy b (\d -> fromBig (bigRem# (toBig a) d))
divBig a b = dividingBy b (\d -> fromBig (bigDiv# (toBig a) d))
modBig a b = dividingBy b (\d -> fromBig (bigMod# (toBig a) d))
{-# NOINLINE quotBig #-}
{-# NOINLINE remBig #-}
{-# NOINLINE divBig #-}
{-# NOINLINE modBig #-}

-- | The general cases of division with remainder.
quotRemBig, divModBig :: Integer -> Integer -> (Integer, Integer)
quotRemBig a b = dividingBy b (\d -> case bigQuotRem# (toBig a) d of (# q, r #) -> bothFromBig q r)
divModBig a b = dividingBy b (\d -> case bigDivMod# (toBig a) d of (# q, r #) -> bothFromBig q r)
{-# NOINLINE quotRemBig #-}
{-# NOINLINE divModBig #-}

-- | A pair of evaluated integers.
bothFromBig :: BigInt# -> BigInt# -> (Integer, Integer)
bothFromBig a b = case (fromBig a, fromBig b) of pair@(!_, !_) -> pair

-- | The greatest common divisor. Once either number is small, one division makes the other so.
integerGcd :: Integer -> Integer -> Integer
integerGcd (IS a) (IS b) = integerFromWord (W# (wordGcd (magnitude a) (magnitude b)))
integerGcd (IB a) (IB b) = fromBig (bigGcd# a b)
integerGcd a (IS 0#) = if a < IS 0# then integerNegate a else a
integerGcd a b = integerGcd b (integerRem a b)

-- | The absolute value, as an unsigned word.
magnitude :: Int# -> Int#
magnitude a = case shiftRA# a 63# of sign -> xorI# a sign -# sign

-- | The greatest common divisor of two magnitudes, by Stein's binary algorithm. That takes a step for each bit by which
-- the sizes differ, so one division comes first.
wordGcd :: Int# -> Int# -> Int#
wordGcd a b
  | isTrue# (ltWord# a b) = wordGcd b a
  | isTrue# (b ==# 0#) = a
wordGcd a b = case remWord# a b of
  0# -> b
  r -> shiftL# (ofOdd (shiftRL# r (ctz# r)) (shiftRL# b (ctz# b))) (ctz# (orI# r b))
  where
    -- Both are below 2^63, so their difference has a sign, which picks the smaller without a branch.
    ofOdd :: Int# -> Int# -> Int#
    ofOdd x y = case x -# y of
      0# -> x
      difference ->
        ofOdd (shiftRL# (magnitude difference) (ctz# difference)) (y +# andI# difference (shiftRA# difference 63#))

-- | Multiplies by two to a power that is not negative.
integerShiftLeft :: Integer -> Int -> Integer
integerShiftLeft (IS a) (I# distance)
  | isTrue# (distance <# 63#) && isTrue# (shiftRA# (shiftL# a distance) distance ==# a) = IS (shiftL# a distance)
integerShiftLeft a (I# distance) = fromBig (bigShiftL# (toBig a) distance)

-- | The number of bits in the magnitude.
integerBitLength :: Integer -> Int
integerBitLength (IS a) = I# (64# -# clz# (magnitude a))
integerBitLength (IB a) = I# (bigBitLength# a)
