{-# LANGUAGE NoImplicitPrelude, MagicHash, UnboxedTuples #-}

-- | The classes of floating-point numbers, and the arithmetic of 'Double' and 'Float'.
module Hfc.Float (Floating (..), RealFloat (..), floatToDigits, nearestToRatio) where

import Hfc.Base
import Hfc.Enum
import Hfc.Float.Digits
import Hfc.Integer
import Hfc.Num
import Hfc.Prim
import Hfc.Real
import Hfc.Types

infixr 8 **

-- | Numbers with exponentials and trigonometry. Angles are in radians.
class Fractional a => Floating a where
  pi :: a

  exp, log, sqrt :: a -> a
  sqrt x = x ** fromRational (1 :% 2)

  -- | A power with any exponent, and the logarithm of the second argument to the base of the first.
  (**), logBase :: a -> a -> a
  x ** y = exp (log x * y)
  logBase base x = log x / log base

  sin, cos, tan, asin, acos, atan :: a -> a
  tan x = sin x / cos x

  sinh, cosh, tanh, asinh, acosh, atanh :: a -> a
  tanh x = sinh x / cosh x

  -- | @log (1 + x)@ and @exp x - 1@, with better precision near zero.
  log1p, expm1 :: a -> a
  log1p x = log (1 + x)
  expm1 x = exp x - 1

  -- | @log (1 + exp x)@ and @log (1 - exp x)@, with better precision.
  log1pexp, log1mexp :: a -> a
  log1pexp x = log1p (exp x)
  log1mexp x = log1p (negate (exp x))

  {-# MINIMAL pi, exp, log, sin, cos, asin, acos, atan, sinh, cosh, asinh, acosh, atanh #-}

-- | Numbers that are stored as a mantissa and an exponent.
class (RealFrac a, Floating a) => RealFloat a where
  -- | The base of the representation. The argument only gives the type.
  floatRadix :: a -> Integer

  -- | The number of digits in a mantissa.
  floatDigits :: a -> Int

  -- | The least and the greatest 'exponent' of a normal number.
  floatRange :: a -> (Int, Int)

  -- | The mantissa @m@, with all its digits, and the power @e@ such that the number is @m * radix ^^ e@.
  decodeFloat :: a -> (Integer, Int)

  -- | The number nearest to @m * radix ^^ e@.
  encodeFloat :: Integer -> Int -> a

  -- | The power of the radix by which the 'significand' is multiplied.
  exponent :: a -> Int
  exponent x = case decodeFloat x of (m, e) -> if m == 0 then 0 else e + floatDigits x

  -- | The mantissa as a fraction, whose magnitude is below 1.
  significand :: a -> a
  significand x = encodeFloat (fst (decodeFloat x)) (negate (floatDigits x))

  -- | Multiplies by a power of the radix.
  scaleFloat :: Int -> a -> a
  scaleFloat k x
    | k == 0 || x == 0 || isNaN x || isInfinite x = x
    | otherwise = encodeFloat m (e + max (negate enough) (min enough k))
    where
      (m, e) = decodeFloat x
      -- Any larger power gives the same result, and might overflow the sum.
      enough = snd (floatRange x) - fst (floatRange x) + 4 * floatDigits x

  isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE :: a -> Bool

  -- | @atan2 y x@ is the angle of the point @(x, y)@, from @-pi@ to @pi@.
  atan2 :: a -> a -> a
  atan2 y x
    | x > 0 = atan (y / x)
    | y > 0 && x == 0 = pi / 2
    | y > 0 && x < 0 = pi + atan (y / x)
    | (y < 0 || isNegativeZero y) && not (isNaN x) = negate (atan2 (negate y) x)
    | y == 0 && (x < 0 || isNegativeZero x) = pi
    | y == 0 && x == 0 = y
    | otherwise = x + y

  -- | Internal: @'floatToDigits' 10@ of a positive number.
  decimalDigits :: a -> ([Int], Int)
  decimalDigits = digitsInBase 10

  {-# MINIMAL floatRadix, floatDigits, floatRange, decodeFloat, encodeFloat,
              isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE #-}

-- | The fewest digits in a base that identify a number that is not negative, and the position of the point.
floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits base x
  | x == 0 = ([0], 0)
  | base == 10 && x > 0 && not (isInfinite x) = decimalDigits x
  | otherwise = digitsInBase base x

-- | 'floatToDigits' for any type and base.
digitsInBase :: RealFloat a => Integer -> a -> ([Int], Int)
digitsInBase base x =
  shortestDigits (Format (floatRadix x) (floatDigits x) (fst (floatRange x))) base (decodeFloat (abs x))

-- | The decimal digits of a positive number.
digitsOf :: Int -> [Int]
digitsOf = go []
  where
    go digits 0 = digits
    go digits n = case n `quotRem` 10 of (tens, digit) -> go (digit : digits) tens

-- | The binary floating-point number nearest to a fraction.
nearestToRatio :: forall a. RealFloat a => Integer -> Integer -> a
nearestToRatio n d
  | exact n && exact d = fromInteger n / fromInteger d
  | otherwise = roundRatio n d
  where
    exact k = integerBitLength k <= floatDigits (0 :: a)
{-# INLINE nearestToRatio #-}

-- | The general case of 'nearestToRatio'.
roundRatio :: RealFloat a => Integer -> Integer -> a
roundRatio n d
  | n == 0 || d == 0 = fromInteger (signum n) / fromInteger (signum d)
  | otherwise = uncurry encodeFloat (binaryQuotient n d)

-- | A fraction as a mantissa of more than 64 bits and a power of two. The last bit says whether the division left a
-- remainder, so that rounding the mantissa is as good as rounding the fraction.
binaryQuotient :: Integer -> Integer -> (Integer, Int)
binaryQuotient n d = (2 * q + signum r, negate shift - 1)
  where
    shift = 66 + integerBitLength d - integerBitLength n
    (q, r) = integerShiftLeft n (max shift 0) `quotRem` integerShiftLeft d (max (negate shift) 0)

-- | 'signum' that keeps zeros and NaN as they are.
floatingSignum :: (Ord a, Num a) => a -> a
floatingSignum x
  | x > 0 = 1
  | x < 0 = -1
  | otherwise = x

-- | 'log1pexp' without overflow.
preciseLog1pexp :: (Ord a, Floating a) => a -> a
preciseLog1pexp x
  | x <= 18 = log1p (exp x)
  | x <= 100 = x + exp (negate x)
  | otherwise = x

-- | 'log1mexp' without cancellation.
preciseLog1mexp :: (Ord a, Floating a) => a -> a
preciseLog1mexp x
  | x > negate (log 2) = log (negate (expm1 x))
  | otherwise = log1p (negate (exp x))

-- | A 'Float' as a 'Double', exactly.
widen :: Float -> Double
widen (F# x) = D# (float2Double# x)

instance Num Double where
  D# x + D# y = D# (x +## y)
  D# x - D# y = D# (x -## y)
  D# x * D# y = D# (x *## y)
  negate (D# x) = D# (negateDouble# x)
  abs (D# x) = D# (fabsDouble# x)
  signum = floatingSignum
  fromInteger (IS n) = D# (int2Double# n)
  fromInteger (IB n) = D# (bigEncodeDouble# n 0#)
  fromWord (W# n) = D# (word2Double# n)

instance Fractional Double where
  D# x / D# y = D# (x /## y)
  fromRational (n :% d) = nearestToRatio n d
  fromDouble x = x

instance Real Double where
  toRational = doubleToRational
  convertReal = fromDouble

instance RealFrac Double where
  properFraction x = (truncate x, if x /= 0 && abs x < 9.0e18 then x - fromIntegral (truncate x :: Int) else 0)
  truncate = truncateDouble
  round (D# x) = truncate (D# (roundDouble# x))
  ceiling (D# x) = truncate (D# (ceilingDouble# x))
  floor (D# x) = truncate (D# (floorDouble# x))

instance Floating Double where
  pi = 3.141592653589793238
  D# x ** D# y = D# (x **## y)
  exp (D# x) = D# (expDouble# x)
  log (D# x) = D# (logDouble# x)
  sqrt (D# x) = D# (sqrtDouble# x)
  sin (D# x) = D# (sinDouble# x)
  cos (D# x) = D# (cosDouble# x)
  tan (D# x) = D# (tanDouble# x)
  asin (D# x) = D# (asinDouble# x)
  acos (D# x) = D# (acosDouble# x)
  atan (D# x) = D# (atanDouble# x)
  sinh (D# x) = D# (sinhDouble# x)
  cosh (D# x) = D# (coshDouble# x)
  tanh (D# x) = D# (tanhDouble# x)
  asinh (D# x) = D# (asinhDouble# x)
  acosh (D# x) = D# (acoshDouble# x)
  atanh (D# x) = D# (atanhDouble# x)
  log1p (D# x) = D# (log1pDouble# x)
  expm1 (D# x) = D# (expm1Double# x)
  log1pexp = preciseLog1pexp
  log1mexp = preciseLog1mexp

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (-1021, 1024)
  decodeFloat (D# x) = case decodeDouble# x of (# m, e #) -> (IS m, I# e)
  encodeFloat (IS m) (I# e) = D# (encodeDouble# m e)
  encodeFloat (IB m) (I# e) = D# (bigEncodeDouble# m e)
  isNaN x = x /= x
  isInfinite x = abs x == 1 / 0
  isDenormalized x = x /= 0 && abs x < 2.2250738585072014e-308
  isNegativeZero x = x == 0 && 1 / x < 0
  isIEEE _ = True
  decimalDigits (D# x) = case doubleDigits# x of (# digits, point #) -> (digitsOf (I# digits), I# point)

instance Enum Double where
  succ x = x + 1
  pred x = x - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom = fractionalEnumFrom
  enumFromThen = fractionalEnumFromThen
  enumFromTo x limit = fractionalEnumFromTo x limit
  {-# INLINE enumFromTo #-}
  enumFromThenTo x y limit = fractionalEnumFromThenTo x y limit
  {-# INLINE enumFromThenTo #-}

instance Num Float where
  F# x + F# y = F# (plusFloat# x y)
  F# x - F# y = F# (minusFloat# x y)
  F# x * F# y = F# (timesFloat# x y)
  negate (F# x) = F# (negateFloat# x)
  abs (F# x) = F# (fabsFloat# x)
  signum = floatingSignum
  fromInteger (IS n) = F# (int2Float# n)
  fromInteger (IB n) = F# (bigEncodeFloat# n 0#)
  fromWord (W# n) = F# (word2Float# n)

instance Fractional Float where
  F# x / F# y = F# (divideFloat# x y)
  fromRational (n :% d) = nearestToRatio n d
  fromDouble (D# x) = F# (double2Float# x)

instance Real Float where
  toRational (F# x) = case decodeFloat# x of (# mantissa, shift #) -> binaryFraction mantissa shift
  convertReal x = fromDouble (widen x)

instance RealFrac Float where
  properFraction x = fmap fromDouble (properFraction (widen x))
  truncate x = truncate (widen x)
  round x = round (widen x)
  ceiling x = ceiling (widen x)
  floor x = floor (widen x)

instance Floating Float where
  pi = 3.141592653589793238
  F# x ** F# y = F# (powerFloat# x y)
  exp (F# x) = F# (expFloat# x)
  log (F# x) = F# (logFloat# x)
  sqrt (F# x) = F# (sqrtFloat# x)
  sin (F# x) = F# (sinFloat# x)
  cos (F# x) = F# (cosFloat# x)
  tan (F# x) = F# (tanFloat# x)
  asin (F# x) = F# (asinFloat# x)
  acos (F# x) = F# (acosFloat# x)
  atan (F# x) = F# (atanFloat# x)
  sinh (F# x) = F# (sinhFloat# x)
  cosh (F# x) = F# (coshFloat# x)
  tanh (F# x) = F# (tanhFloat# x)
  asinh (F# x) = F# (asinhFloat# x)
  acosh (F# x) = F# (acoshFloat# x)
  atanh (F# x) = F# (atanhFloat# x)
  log1p (F# x) = F# (log1pFloat# x)
  expm1 (F# x) = F# (expm1Float# x)
  log1pexp = preciseLog1pexp
  log1mexp = preciseLog1mexp

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (-125, 128)
  decodeFloat (F# x) = case decodeFloat# x of (# m, e #) -> (IS m, I# e)
  encodeFloat (IS m) (I# e) = F# (encodeFloat# m e)
  encodeFloat (IB m) (I# e) = F# (bigEncodeFloat# m e)
  isNaN x = x /= x
  isInfinite x = abs x == 1 / 0
  isDenormalized x = x /= 0 && abs x < 1.17549435e-38
  isNegativeZero x = x == 0 && 1 / x < 0
  isIEEE _ = True
  decimalDigits (F# x) = case floatDigits# x of (# digits, point #) -> (digitsOf (I# digits), I# point)

instance Enum Float where
  succ x = x + 1
  pred x = x - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom = fractionalEnumFrom
  enumFromThen = fractionalEnumFromThen
  enumFromTo x limit = fractionalEnumFromTo x limit
  {-# INLINE enumFromTo #-}
  enumFromThenTo x y limit = fractionalEnumFromThenTo x y limit
  {-# INLINE enumFromThenTo #-}
