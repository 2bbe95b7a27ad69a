-- | Exact fractions.
module Data.Ratio (Ratio, Rational, (%), numerator, denominator, approxRational) where

import Hfc.Real (Ratio, denominator, numerator, (%))

-- | The simplest fraction that is no further from the first number than the second.
approxRational :: RealFrac a => a -> a -> Rational
approxRational x tolerance = simplestAround (toRational x - distance) (toRational x + distance)
  where
    distance = abs (toRational tolerance)
    simplestAround low high
      | low > 0 = simplest low high
      | high < 0 = negate (simplest (negate high) (negate low))
      | otherwise = 0

-- | The simplest fraction between two positive ones: their continued fractions, as far as they agree.
simplest :: Rational -> Rational -> Rational
simplest low high
  | whole == low = whole
  | whole + 1 <= high = whole + 1
  | otherwise = whole + recip (simplest (recip (high - whole)) (recip (low - whole)))
  where
    whole = fromInteger (floor low)
