-- | Complex numbers.
module Data.Complex (Complex (..), realPart, imagPart, conjugate, mkPolar, cis, polar, magnitude, phase) where

import Control.DeepSeq.Internal (NFData (..))
import Control.Monad.Zip.Internal
import Data.Functor.Classes
import Hfc.Fix
import Hfc.Float (Floating (..))
import Hfc.Read (expectP, parens)
import Hfc.Read.Lexer (Lexeme (Symbol))
import Hfc.Read.Precedence (prec, step)

infix 6 :+

-- | A real part and an imaginary part, both evaluated.
data Complex a = !a :+ !a
  deriving (Eq, Show, Read, Functor, Foldable, Traversable)

-- | The real part.
realPart :: Complex a -> a
realPart (x :+ _) = x

-- | The imaginary part.
imagPart :: Complex a -> a
imagPart (_ :+ y) = y

-- | The reflection in the real axis.
conjugate :: Num a => Complex a -> Complex a
conjugate (x :+ y) = x :+ negate y

-- | The number with this magnitude and phase.
mkPolar :: Floating a => a -> a -> Complex a
mkPolar radius angle = radius * cos angle :+ radius * sin angle

-- | The number with magnitude 1 and this phase.
cis :: Floating a => a -> Complex a
cis angle = cos angle :+ sin angle

-- | The magnitude and the phase.
polar :: RealFloat a => Complex a -> (a, a)
polar z = (magnitude z, phase z)

-- | The distance from zero.
magnitude :: RealFloat a => Complex a -> a
magnitude z@(x :+ y)
  | moderate squared = sqrt squared
  | otherwise = scaleFloat size (sqrt (norm (fmap (scaleFloat (negate size)) z)))
  where
    squared = norm z
    size = max (exponent x) (exponent y)

-- | The square of the magnitude, unless that overflows or underflows.
norm :: Num a => Complex a -> a
norm (x :+ y) = x * x + y * y

-- | Whether a sum of squares is far from overflow and underflow, even as a 'Float'. Scaling its
-- terms by a power of two first, which is slow, would then change nothing.
moderate :: (Ord a, Num a) => a -> Bool
moderate squared = squared < limit && squared * limit > 1
  where
    limit = 4611686018427387904

-- | The angle from the positive real axis, from @-pi@ to @pi@. It is 0 for zero.
phase :: RealFloat a => Complex a -> a
phase (0 :+ 0) = 0
phase (x :+ y) = atan2 y x

-- | Multiplies by the imaginary unit.
timesI :: Num a => Complex a -> Complex a
timesI (x :+ y) = negate y :+ x

-- | Divides by the imaginary unit.
overI :: Num a => Complex a -> Complex a
overI (x :+ y) = y :+ negate x

instance RealFloat a => Num (Complex a) where
  (x :+ y) + (u :+ v) = (x + u) :+ (y + v)
  (x :+ y) - (u :+ v) = (x - u) :+ (y - v)
  (x :+ y) * (u :+ v) = (x * u - y * v) :+ (x * v + y * u)
  negate (x :+ y) = negate x :+ negate y
  abs z = magnitude z :+ 0
  signum (0 :+ 0) = 0 :+ 0
  signum z = fmap (/ magnitude z) z
  fromInteger n = fromInteger n :+ 0

instance RealFloat a => Fractional (Complex a) where
  (x :+ y) / divisor@(u :+ v)
    | moderate (norm divisor) && moderate (norm (x :+ y)) = divideWith u v
    | otherwise = divideWith (scaleFloat shrink u) (scaleFloat shrink v)
    where
      shrink = negate (max (exponent u) (exponent v))
      -- Multiplies above and below by the conjugate of a multiple of the divisor.
      divideWith p q = let below = u * p + v * q in (x * p + y * q) / below :+ (y * p - x * q) / below
  fromRational ratio = fromRational ratio :+ 0

-- | The inverse functions give their principal values.
instance RealFloat a => Floating (Complex a) where
  pi = pi :+ 0
  exp (x :+ y) = mkPolar (exp x) y
  log z = log (magnitude z) :+ phase z

  -- Near zero these avoid adding 1, which would round the small parts away.
  log1p z@(x :+ y)
    | norm z < 0.25 = log1p (2 * x + norm z) / 2 :+ atan2 y (1 + x)
    | otherwise = log (1 + z)
  expm1 z@(x :+ y)
    | norm z < 1 = (expm1 x * cos y - 2 * sin (y / 2) ^ (2 :: Int)) :+ exp x * sin y
    | otherwise = exp z - 1

  base ** power
    | power == 0 = 1 :+ 0
    | base == 0 = extreme (0 :+ 0) (1 / 0 :+ 0)
    | any isInfinite base = extreme (1 / 0 :+ 0) (0 :+ 0)
    | otherwise = exp (log base * power)
    where
      extreme positive negative = case compare (realPart power) 0 of
        GT -> positive
        LT -> negative
        EQ -> 0 / 0 :+ 0 / 0

  sqrt (0 :+ 0) = 0 :+ 0
  sqrt z@(x :+ y) = if x < 0 then smaller :+ signed larger else larger :+ signed smaller
    where
      larger = sqrt ((magnitude z + abs x) / 2)
      smaller = abs y / (larger * 2)
      signed part = if y < 0 then negate part else part

  sin (x :+ y) = sin x * cosh y :+ cos x * sinh y
  cos (x :+ y) = cos x * cosh y :+ negate (sin x * sinh y)
  tan z = sin z / cos z
  sinh (x :+ y) = cos y * sinh x :+ sin y * cosh x
  cosh (x :+ y) = cos y * cosh x :+ sin y * sinh x
  tanh z = sinh z / cosh z
  asin z = overI (log (timesI z + sqrt (1 - z * z)))
  acos z = overI (log (z + timesI (sqrt (1 - z * z))))
  atan z@(x :+ y) = overI (log (((1 - y) :+ x) / sqrt (1 + z * z)))
  asinh z = log (z + sqrt (z * z + 1))
  acosh z = log (z + sqrt (z + 1) * sqrt (z - 1))
  atanh z = 0.5 * log ((1 + z) / (1 - z))

instance Applicative Complex where
  pure x = x :+ x
  (f :+ g) <*> (x :+ y) = f x :+ g y

instance Monad Complex where
  (x :+ y) >>= f = realPart (f x) :+ imagPart (f y)

instance MonadZip Complex where
  mzipWith = liftA2

instance MonadFix Complex where
  mfix f = fix (realPart . f) :+ fix (imagPart . f)

instance Eq1 Complex where
  liftEq same (x :+ y) (u :+ v) = same x u && same y v

instance Show1 Complex where
  liftShowsPrec one _ d (x :+ y) = showParen (d > 6) (one 7 x . showString " :+ " . one 7 y)

instance Read1 Complex where
  liftReadPrec one _ = parens (prec 6 ((:+) <$> step one <* expectP (Symbol ":+") <*> step one))

instance NFData a => NFData (Complex a) where
  rnf (x :+ y) = rnf x `seq` rnf y
