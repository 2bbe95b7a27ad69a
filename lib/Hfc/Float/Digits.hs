{-# LANGUAGE NoImplicitPrelude #-}

-- | The shortest digits that identify a floating-point number, by the free-format algorithm of Burger and Dybvig
-- (/Printing Floating-Point Numbers Quickly and Accurately/), in exact arithmetic.
module Hfc.Float.Digits (Format (..), shortestDigits) where

import Hfc.Base
import Hfc.Num
import Hfc.Real

-- | A floating-point type: its radix, the number of digits in a mantissa, and its least exponent.
data Format = Format Integer Int Int

-- | The digits, in a base, of the positive number with the given mantissa and exponent, and the position of the point:
-- @([1, 2, 5], 2)@ stands for 12.5.
shortestDigits :: Format -> Integer -> (Integer, Int) -> ([Int], Int)
shortestDigits (Format radix precision leastExponent) base (normalised, normalisedPower) =
  scale 0 (2 * radix * mantissa * up) (2 * radix * down) (radix * up) (if atBoundary then up else radix * up)
  where
    -- A denormal number arrives normalised, but its neighbours are as far away as at the least exponent.
    leastPower = leastExponent - precision
    power = max normalisedPower leastPower
    mantissa = normalised `quot` radix ^ (power - normalisedPower)
    up = radix ^ max power 0
    down = radix ^ max (negate power) 0
    -- Just below a power of the radix, numbers are closer together.
    atBoundary = power > leastPower && mantissa == radix ^ (precision - 1)

    -- The number is value/unit, and it is halfway to its neighbours at a distance of above/unit and below/unit.
    scale :: Int -> Integer -> Integer -> Integer -> Integer -> ([Int], Int)
    scale !point value unit above below
      | value + above > unit = scale (point + 1) value (unit * base) above below
      | (value + above) * base <= unit = scale (point - 1) (value * base) unit (above * base) (below * base)
      | otherwise = (generate unit (value * base) (above * base) (below * base), point)

    generate :: Integer -> Integer -> Integer -> Integer -> [Int]
    generate unit value above below
      | not canRoundDown && not canRoundUp =
          fromInteger digit : generate unit (rest * base) (above * base) (below * base)
      | canRoundDown && (not canRoundUp || 2 * rest < unit) = [fromInteger digit]
      | otherwise = [fromInteger digit + 1]
      where
        (digit, rest) = value `quotRem` unit
        canRoundDown = rest < below
        canRoundUp = rest + above > unit
