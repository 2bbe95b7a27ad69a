{-# LANGUAGE DataKinds #-}

-- | Numbers with a fixed resolution, and division with remainder for any real type.
module Data.Fixed
  ( div'
  , mod'
  , divMod'
  , Fixed (..)
  , HasResolution (..)
  , showFixed
  , E0, E1, E2, E3, E6, E9, E12
  , Uni, Deci, Centi, Milli, Micro, Nano, Pico
  ) where

import Control.DeepSeq.Internal
import Data.List (dropWhileEnd)
import Data.Proxy (Proxy (..))
import Data.Ratio (denominator, numerator, (%))
import GHC.TypeLits (KnownNat, natVal)
import Numeric (readFloat, readSigned)

-- | The exact quotient, rounded down.
div' :: (Real a, Integral b) => a -> a -> b
div' x y = floor (toRational x / toRational y)

-- | What is left over by 'div''.
mod' :: Real a => a -> a -> a
mod' x y = x - fromInteger (div' x y) * y

-- | 'div'' and 'mod'' together.
divMod' :: (Real a, Integral b) => a -> a -> (b, a)
divMod' x y = (quotient, x - fromIntegral quotient * y)
  where
    quotient = div' x y

-- | A whole number of steps, whose size is given by the type. Results are rounded down to a step.
newtype Fixed (a :: k) = MkFixed Integer
  deriving (Eq, Ord)

-- | Types that stand for a size of step.
class HasResolution (a :: k) where
  -- | The number of steps in 1. The argument is not looked at.
  resolution :: p a -> Integer

instance KnownNat n => HasResolution n where
  resolution _ = natVal (Proxy :: Proxy n)

-- | The number whose count of steps is a function of its resolution.
scaled :: forall a. HasResolution a => (Integer -> Integer) -> Fixed a
scaled steps = MkFixed (steps (resolution (Proxy :: Proxy a)))

-- | Enumerations advance by one step.
instance Enum (Fixed a) where
  succ (MkFixed x) = MkFixed (x + 1)
  pred (MkFixed x) = MkFixed (x - 1)
  toEnum = MkFixed . toEnum
  fromEnum (MkFixed x) = fromEnum x
  enumFrom (MkFixed x) = map MkFixed [x ..]
  enumFromThen (MkFixed x) (MkFixed y) = map MkFixed [x, y ..]
  enumFromTo (MkFixed x) (MkFixed z) = map MkFixed [x .. z]
  enumFromThenTo (MkFixed x) (MkFixed y) (MkFixed z) = map MkFixed [x, y .. z]

instance HasResolution a => Num (Fixed a) where
  MkFixed x + MkFixed y = MkFixed (x + y)
  MkFixed x - MkFixed y = MkFixed (x - y)
  MkFixed x * MkFixed y = scaled (\one -> x * y `div` one)
  negate (MkFixed x) = MkFixed (negate x)
  abs (MkFixed x) = MkFixed (abs x)
  signum (MkFixed x) = fromInteger (signum x)
  fromInteger n = scaled (n *)

instance HasResolution a => Real (Fixed a) where
  toRational number@(MkFixed x) = x % resolution number

instance HasResolution a => Fractional (Fixed a) where
  MkFixed x / MkFixed y = scaled (\one -> x * one `div` y)
  fromRational ratio = scaled (\one -> numerator ratio * one `div` denominator ratio)

instance HasResolution a => RealFrac (Fixed a) where
  properFraction number@(MkFixed x) = (fromInteger whole, MkFixed part)
    where
      (whole, part) = x `quotRem` resolution number

instance HasResolution a => Show (Fixed a) where
  showsPrec precedence number = showParen (precedence > 6 && number < 0) (showString (showFixed False number))

instance HasResolution a => Read (Fixed a) where
  readsPrec _ = readSigned (\digits -> [(fromRational exact, rest) | (exact, rest) <- readFloat digits])

instance NFData (Fixed a) where
  rnf = rwhnf

instance NFData1 Fixed where
  liftRnf _ = rwhnf

-- | The number in decimal, with enough places to tell its steps apart. 'True' drops trailing zeros.
showFixed :: HasResolution a => Bool -> Fixed a -> String
showFixed trim number@(MkFixed x) = ['-' | x < 0] ++ show whole ++ if null shown then "" else '.' : shown
  where
    one = resolution number
    (whole, part) = abs x `quotRem` one
    power = until (>= one) (* 10) 10
    -- Rounding up makes reading, which rounds down, give the same number back.
    digits = drop 1 (show (power + (part * power + one - 1) `div` one))
    shown = if trim then dropWhileEnd (== '0') digits else digits

-- | A step of 1.
data E0

instance HasResolution E0 where
  resolution _ = 1

-- | Numbers in steps of 1.
type Uni = Fixed E0

-- | A step of a tenth.
data E1

instance HasResolution E1 where
  resolution _ = 10

-- | Numbers in steps of a tenth.
type Deci = Fixed E1

-- | A step of a hundredth.
data E2

instance HasResolution E2 where
  resolution _ = 100

-- | Numbers in steps of a hundredth.
type Centi = Fixed E2

-- | A step of a thousandth.
data E3

instance HasResolution E3 where
  resolution _ = 1_000

-- | Numbers in steps of a thousandth.
type Milli = Fixed E3

-- | A step of a millionth.
data E6

instance HasResolution E6 where
  resolution _ = 1_000_000

-- | Numbers in steps of a millionth.
type Micro = Fixed E6

-- | A step of 10^-9.
data E9

instance HasResolution E9 where
  resolution _ = 1_000_000_000

-- | Numbers in steps of 10^-9.
type Nano = Fixed E9

-- | A step of 10^-12.
data E12

instance HasResolution E12 where
  resolution _ = 1_000_000_000_000

-- | Numbers in steps of 10^-12.
type Pico = Fixed E12
