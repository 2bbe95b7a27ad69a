{-# LANGUAGE NoImplicitPrelude, MagicHash, UnboxedTuples #-}

-- | Division, fractions and conversions between kinds of number.
--
-- Some classes here have internal methods, which the Prelude does not export. Their defaults go through 'Integer' or
-- 'Rational' as the Haskell Report says; the machine types replace them with single instructions.
module Hfc.Real
  ( Real (..), Integral (..), Fractional (..), RealFrac (..)
  , Ratio (..), Rational, (%), numerator, denominator
  , fromIntegral, realToFrac, even, odd, gcd, lcm, (^), (^^), powerBy, showSigned
  , doubleToRational, binaryFraction
  , fractionalEnumFrom, fractionalEnumFromThen, fractionalEnumFromTo, fractionalEnumFromThenTo
  ) where

import Hfc.Base
import Hfc.Enum
import Hfc.Integer
import Hfc.List
import Hfc.Num
import Hfc.Prim
import Hfc.Show
import Hfc.Types

infixr 8 ^, ^^
infixl 7 /, `quot`, `rem`, `div`, `mod`, %, :%

-- | A fraction in lowest terms, with a positive denominator.
data Ratio a = !a :% !a

-- | Exact fractions of any size.
type Rational = Ratio Integer

-- | Numbers that lie on the number line.
class (Num a, Ord a) => Real a where
  -- | The exact value.
  toRational :: a -> Rational

  -- | Internal: 'realToFrac'.
  convertReal :: Fractional b => a -> b
  convertReal x = fromRational (toRational x)

  {-# MINIMAL toRational #-}

-- | Whole numbers.
class (Real a, Enum a) => Integral a where
  -- | Division that rounds towards zero, and its remainder, which has the sign of the dividend.
  quot, rem :: a -> a -> a
  quot n d = fst (quotRem n d)
  rem n d = snd (quotRem n d)

  -- | Division that rounds down, and its remainder, which has the sign of the divisor.
  div, mod :: a -> a -> a
  div n d = fst (divMod n d)
  mod n d = snd (divMod n d)

  -- | A quotient together with its remainder.
  quotRem, divMod :: a -> a -> (a, a)
  divMod n d = case quotRem n d of
    (q, r) | signum r == negate (signum d) -> (q - 1, r + d)
    exact -> exact

  -- | The exact value.
  toInteger :: a -> Integer

  -- | Internal: 'fromIntegral'.
  convertIntegral :: Num b => a -> b
  convertIntegral n = fromInteger (toInteger n)

  -- | Internal: whether the type's arithmetic is exact, so that fractions may be reduced in any order.
  neverOverflows :: a -> Bool
  neverOverflows _ = False

  -- | Internal: 'gcd'.
  commonDivisor :: a -> a -> a
  commonDivisor x y = euclid (abs x) (abs y)
    where
      euclid a b = if b == 0 then a else euclid b (a `rem` b)

  {-# MINIMAL quotRem, toInteger #-}

-- | Numbers with exact or floating-point division. A literal with a point can have any of these types.
class Num a => Fractional a where
  (/) :: a -> a -> a
  x / y = x * recip y

  -- | One divided by the number.
  recip :: a -> a
  recip x = 1 / x

  -- | What a literal with a point means.
  fromRational :: Rational -> a

  -- | Internal: lets 'realToFrac' convert between floating-point types without making a 'Rational'.
  fromDouble :: Double -> a
  fromDouble x = fromRational (doubleToRational x)

  {-# MINIMAL fromRational, (recip | (/)) #-}

-- | Fractions that can be rounded to whole numbers.
class (Real a, Fractional a) => RealFrac a where
  -- | The whole part and the rest, both with the sign of the number.
  properFraction :: Integral b => a -> (b, a)

  -- | Rounds towards zero.
  truncate :: Integral b => a -> b
  truncate x = fst (properFraction x)

  -- | Rounds to the nearest whole number, or to the even one if there are two.
  round :: Integral b => a -> b
  round x = case properFraction x of
    (n, rest) ->
      let away = if rest < 0 then n - 1 else n + 1
       in case compare (abs rest) (fromRational (1 :% 2)) of
            LT -> n
            EQ -> if even n then n else away
            GT -> away

  -- | Rounds up.
  ceiling :: Integral b => a -> b
  ceiling x = case properFraction x of (n, rest) -> if rest > 0 then n + 1 else n

  -- | Rounds down.
  floor :: Integral b => a -> b
  floor x = case properFraction x of (n, rest) -> if rest < 0 then n - 1 else n

  {-# MINIMAL properFraction #-}

-- | Converts a whole number to any kind of number. It wraps around if the result is a bounded integer.
fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral n = convertIntegral n

-- | Converts a real number to any fractional type.
realToFrac :: (Real a, Fractional b) => a -> b
realToFrac x = convertReal x

-- | The exact value of a 'Double'.
doubleToRational :: Double -> Rational
doubleToRational (D# x) = case decodeDouble# x of (# mantissa, shift #) -> binaryFraction mantissa shift

-- | A mantissa times a power of two, in lowest terms.
binaryFraction :: Int# -> Int# -> Rational
binaryFraction 0# _ = 0 :% 1
binaryFraction mantissa shift
  | twos >= 0 = integerShiftLeft oddPart twos :% 1
  | otherwise = oddPart :% integerShiftLeft 1 (negate twos)
  where
    oddPart = IS (shiftRA# mantissa (ctz# mantissa))
    twos = I# (shift +# ctz# mantissa)

-- | Whether two divides the number, and whether it does not.
even, odd :: Integral a => a -> Bool
even n = n `rem` 2 == 0
odd n = not (even n)

-- | The greatest common divisor, which is not negative. That of 0 and 0 is 0.
gcd :: Integral a => a -> a -> a
gcd = commonDivisor

-- | The least common multiple, which is not negative.
lcm :: Integral a => a -> a -> a
lcm x y
  | y == 0 || x == 0 = 0
  | otherwise = abs ((x `quot` gcd x y) * y)

-- | Raises a number to a whole power that is not negative.
(^) :: (Num a, Integral b) => a -> b -> a
x ^ n
  | n == 2 = x * x
  | n == 3 = x * x * x
  | otherwise = power x n
{-# INLINE (^) #-}

-- | The general case of '^'.
power :: (Num a, Integral b) => a -> b -> a
power x n
  | n < 0 = errorWithoutStackTrace "Negative exponent"
  | n == 0 = 1
  | otherwise = powerBy (*) x n

-- | Raises a number to any whole power.
(^^) :: (Fractional a, Integral b) => a -> b -> a
x ^^ n = if n >= 0 then power x n else recip (power x (negate n))

-- | Combines a positive number of copies of a value with an associative operation, by repeated squaring.
powerBy :: Integral b => (a -> a -> a) -> a -> b -> a
powerBy times = square
  where
    square x n
      | even n = square (x `times` x) (n `quot` 2)
      | n == 1 = x
      | otherwise = accumulate (x `times` x) (n `quot` 2) x
    accumulate x n sofar
      | even n = accumulate (x `times` x) (n `quot` 2) sofar
      | n == 1 = x `times` sofar
      | otherwise = accumulate (x `times` x) (n `quot` 2) (x `times` sofar)
{-# INLINE powerBy #-}

-- | Shows a number with its sign, given how to show one that is not negative.
showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned showPositive d x
  | x < 0 = showParen (d > 6) (showChar '-' . showPositive (negate x))
  | otherwise = showPositive x

-- | Chooses between the result for a divisor of -1, which the machine may refuse, and the machine's division.
-- That is a function so that it cannot be evaluated before the check.
signedDivision :: Int -> a -> (Int# -> a) -> a
signedDivision divisor@(I# raw) byMinusOne divide
  | intToWord (divisor + 1) > 1 = divide raw
  | divisor == 0 = arithmeticFailure DivideByZero
  | otherwise = byMinusOne
{-# INLINE signedDivision #-}

-- | Divides by -1.
negateExactly :: Int -> Int
negateExactly n = if n == minBound then arithmeticFailure Overflow else negate n

instance Real Int where
  toRational n = toInteger n :% 1
  convertReal = fromIntegral

instance Integral Int where
  quot n@(I# a) d = signedDivision d (negateExactly n) (\b -> I# (quotInt# a b))
  rem (I# a) d = signedDivision d 0 (\b -> I# (remInt# a b))
  div n@(I# a) d = signedDivision d (negateExactly n) (\b -> I# (divInt# a b))
  mod (I# a) d = signedDivision d 0 (\b -> I# (modInt# a b))
  quotRem n@(I# a) d =
    signedDivision d (negateExactly n, 0) (\b -> case quotInt# a b of q -> (I# q, I# (a -# q *# b)))
  divMod n@(I# a) d =
    signedDivision d (negateExactly n, 0) (\b -> case divInt# a b of q -> (I# q, I# (a -# q *# b)))
  toInteger (I# n) = IS n
  commonDivisor (I# a) (I# b) = I# (wordGcd (magnitude a) (magnitude b))

-- | Divides by this word, unless it is zero.
unsignedDivision :: Word -> (Int# -> a) -> a
unsignedDivision (W# 0#) _ = arithmeticFailure DivideByZero
unsignedDivision (W# divisor) divide = divide divisor
{-# INLINE unsignedDivision #-}

instance Real Word where
  toRational n = toInteger n :% 1
  convertReal = fromWord

instance Integral Word where
  quot (W# a) d = unsignedDivision d (\b -> W# (quotWord# a b))
  rem (W# a) d = unsignedDivision d (\b -> W# (remWord# a b))
  div = quot
  mod = rem
  quotRem (W# a) d = unsignedDivision d (\b -> case quotWord# a b of q -> (W# q, W# (a -# q *# b)))
  divMod = quotRem
  toInteger = integerFromWord
  convertIntegral = fromWord

instance Real Integer where
  toRational n = n :% 1

instance Integral Integer where
  quot = integerQuot
  rem = integerRem
  div = integerDiv
  mod = integerMod
  quotRem = integerQuotRem
  divMod = integerDivMod
  toInteger n = n
  neverOverflows _ = True
  commonDivisor = integerGcd

-- | The fraction of two whole numbers, reduced to lowest terms.
(%) :: Integral a => a -> a -> Ratio a
n % d = reduce (n * signum d) (abs d)

-- | Reduces a fraction whose denominator is not negative.
reduce :: Integral a => a -> a -> Ratio a
reduce n d
  | d == 0 = arithmeticFailure RatioZeroDenominator
  | common == 1 = n :% d
  | otherwise = (n `quot` common) :% (d `quot` common)
  where
    common = gcd n d

-- | The parts of a fraction in lowest terms. The denominator is positive.
numerator, denominator :: Ratio a -> a
numerator (n :% _) = n
denominator (_ :% d) = d

instance Eq a => Eq (Ratio a) where
  (n :% d) == (n' :% d') = n == n' && d == d'

instance Integral a => Ord (Ratio a) where
  compare (n :% d) (n' :% d') = compare (n * d') (n' * d)

-- | Adds or subtracts fractions. Where it can, it cancels before multiplying, which keeps the divisors small
-- (Knuth, /The Art of Computer Programming/, section 4.5.1).
combine :: Integral a => (a -> a -> a) -> Ratio a -> Ratio a -> Ratio a
combine operator (n :% d) (n' :% d')
  | not (neverOverflows n) = reduce crossed (d * d')
  | shared == 1 = crossed :% (d * d')
  | otherwise = (total `quot` common) :% (own * (d' `quot` common))
  where
    crossed = (n * d') `operator` (n' * d)
    shared = gcd d d'
    own = d `quot` shared
    total = (n * (d' `quot` shared)) `operator` (n' * own)
    common = gcd total shared

instance Integral a => Num (Ratio a) where
  (+) = combine (+)
  (-) = combine (-)
  (n :% d) * (n' :% d')
    | neverOverflows n = case (reduce n d', reduce n' d) of (a :% b, a' :% b') -> (a * a') :% (b * b')
    | otherwise = reduce (n * n') (d * d')
  negate (n :% d) = negate n :% d
  abs (n :% d) = abs n :% d
  signum (n :% _) = signum n :% 1
  fromInteger n = fromInteger n :% 1

instance Integral a => Fractional (Ratio a) where
  x@(n :% d) / y@(n' :% d') = if neverOverflows n then x * recip y else (n * d') % (d * n')
  recip (n :% d) = case compare n 0 of
    LT -> negate d :% negate n
    EQ -> arithmeticFailure RatioZeroDenominator
    GT -> d :% n
  fromRational (n :% d) = fromInteger n % fromInteger d

instance Integral a => Real (Ratio a) where
  toRational (n :% d) = toInteger n :% toInteger d

instance Integral a => RealFrac (Ratio a) where
  properFraction (n :% d) = case quotRem n d of (q, r) -> (fromIntegral q, r :% d)

instance Show a => Show (Ratio a) where
  showsPrec p (n :% d) = showParen (p > 7) (showsPrec 8 n . showString " % " . showsPrec 8 d)

instance Integral a => Enum (Ratio a) where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromIntegral n :% 1
  fromEnum = truncate
  enumFrom = fractionalEnumFrom
  enumFromThen = fractionalEnumFromThen
  enumFromTo = fractionalEnumFromTo
  enumFromThenTo = fractionalEnumFromThenTo

-- | A first value plus each multiple of a step. Multiplying keeps rounding errors from adding up.
multiples :: Fractional a => a -> (a -> a) -> [a]
multiples first scale = build (\cons _ -> let go k = let !x = first + scale k in cons x (go (k + 1)) in go 0)
{-# INLINE multiples #-}

-- | @[x ..]@ for fractions.
fractionalEnumFrom :: Fractional a => a -> [a]
fractionalEnumFrom x = multiples x id
{-# INLINE fractionalEnumFrom #-}

-- | @[x, y ..]@ for fractions.
fractionalEnumFromThen :: Fractional a => a -> a -> [a]
fractionalEnumFromThen x y = let delta = y - x in multiples x (* delta)
{-# INLINE fractionalEnumFromThen #-}

-- | @[x .. limit]@ for fractions, which goes up to half a step past the limit.
fractionalEnumFromTo :: (Ord a, Fractional a) => a -> a -> [a]
fractionalEnumFromTo x limit = let end = limit + 1 / 2 in takeWhile (<= end) (fractionalEnumFrom x)
{-# INLINE fractionalEnumFromTo #-}

-- | @[x, y .. limit]@ for fractions, which goes up to half a step past the limit.
fractionalEnumFromThenTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
fractionalEnumFromThenTo x y limit = takeWhile within (fractionalEnumFromThen x y)
  where
    end = limit + (y - x) / 2
    within z = if y >= x then z <= end else z >= end
{-# INLINE fractionalEnumFromThenTo #-}
