{-# LANGUAGE NoImplicitPrelude #-}

-- | Floating-point numbers to and from decimal notation.
module Hfc.Float.Decimal (Notation (..), Point (..), formatFloat, showFloat, fromDecimal) where

import Hfc.Base
import Hfc.Float
import Hfc.Integer (integerBitLength)
import Hfc.List
import Hfc.Num
import Hfc.Real
import Hfc.Show

-- | How to lay a number out.
data Notation
  = -- | @1.25e2@
    Scientific
  | -- | @125.0@
    Positional
  | -- | Positional from 0.1 up to ten million, and scientific elsewhere.
    Adaptive

-- | Whether a positional number without decimals still ends in a point.
data Point = PointIfNeeded | PointAlways

instance Show Double where
  showsPrec = showSignedFloat

instance Show Float where
  showsPrec = showSignedFloat

-- | Shows a number, in parentheses if it has a sign and the context needs them.
showSignedFloat :: RealFloat a => Int -> a -> ShowS
showSignedFloat d x = showParen (d > 6 && (x < 0 || isNegativeZero x)) (showFloat x)

-- | Shows a number with the fewest digits that identify it.
showFloat :: RealFloat a => a -> ShowS
showFloat x = showString (formatFloat Adaptive PointIfNeeded Nothing x)

-- | Shows a number with so many digits after the point, or with the fewest that identify it.
formatFloat :: RealFloat a => Notation -> Point -> Maybe Int -> a -> String
formatFloat notation point decimals x
  | isNaN x = "NaN"
  | x < 0 || isNegativeZero x = '-' : unsigned (negate x)
  | otherwise = unsigned x
  where
    unsigned y = if isInfinite y then "Infinity" else uncurry (layOut notation point decimals) (floatToDigits 10 y)

-- | Lays out some digits, given how many of them come before the point.
layOut :: Notation -> Point -> Maybe Int -> [Int] -> Int -> String
layOut notation point decimals digits whole = case notation of
  Adaptive -> layOut (if whole < 0 || whole > 7 then Scientific else Positional) point decimals digits whole
  Scientific -> scientific decimals digits whole
  Positional
    | whole < 0 -> positional point decimals (replicate (negate whole) 0 ++ digits) 0
    | otherwise -> positional point decimals digits whole
{-# NOINLINE layOut #-}

-- | One digit, the decimals, and an exponent.
scientific :: Maybe Int -> [Int] -> Int -> String
scientific decimals digits whole = pointAfter 1 PointIfNeeded (take (count + 1) rounded) ++ 'e' : show power
  where
    count = maybe (max 1 (length digits - 1)) (max 0) decimals
    rounded = roundDigits (count + 1) digits
    power = if digits == [0] then 0 else whole - 1 + (length rounded - (count + 1))

-- | The whole part and the decimals.
positional :: Point -> Maybe Int -> [Int] -> Int -> String
positional point decimals digits whole
  | length rounded == count = pointAfter 1 point (0 : rounded)
  | otherwise = pointAfter (length rounded - count) point rounded
  where
    count = maybe (max 1 (length digits - whole)) (max 0) decimals
    rounded = roundDigits (whole + count) digits

-- | Writes digits with a point after so many of them.
pointAfter :: Int -> Point -> [Int] -> String
pointAfter 0 PointIfNeeded [] = []
pointAfter 0 _ digits = '.' : map intToDigit digits
pointAfter count point digits = intToDigit (head digits) : pointAfter (count - 1) point (tail digits)

-- | Pads or rounds to so many digits, with ties going to even. The result has one more if it was all nines.
roundDigits :: Int -> [Int] -> [Int]
roundDigits count digits = case splitAt count digits of
  (kept, []) -> take count (kept ++ repeat 0)
  (kept, next : rest)
    | next > 5 || (next == 5 && (sum rest > 0 || odd (last (0 : kept)))) -> reverse (increment (reverse kept))
    | otherwise -> kept
  where
    increment :: [Int] -> [Int]
    increment [] = [1]
    increment (9 : higher) = 0 : increment higher
    increment (digit : higher) = digit + 1 : higher

-- | The number nearest to @mantissa * 10 ^^ power@, where the mantissa is not negative.
-- A power far outside the type's range is answered without computing it.
fromDecimal :: forall a. RealFloat a => Integer -> Integer -> a
fromDecimal mantissa power
  | mantissa == 0 = 0
  | power > toInteger greatest = 1 / 0
  | power + toInteger (integerBitLength mantissa) < toInteger (least - floatDigits (0 :: a)) = 0
  | power >= 0 = nearestToRatio (mantissa * 10 ^ power) 1
  | otherwise = nearestToRatio mantissa (10 ^ negate power)
  where
    (least, greatest) = floatRange (0 :: a)
