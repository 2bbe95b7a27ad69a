{-# LANGUAGE DerivingStrategies #-}

-- | The functor that adds nothing.
module Data.Functor.Identity (Identity (..)) where

import Data.Functor.Classes
import Hfc.Base (IsString)
import Hfc.Bits
import Hfc.Fix
import Hfc.Ix
import Hfc.Read (Read (..))

-- | A value, with no effect. It is the monad at the bottom of a stack of transformers.
newtype Identity a = Identity {runIdentity :: a}
  deriving stock (Functor, Foldable, Traversable)
  deriving newtype (Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid, IsString, Bits, FiniteBits)
  deriving newtype (Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat)

instance Eq1 Identity where
  liftEq same (Identity x) (Identity y) = same x y

instance Ord1 Identity where
  liftCompare order (Identity x) (Identity y) = order x y

instance Show1 Identity where
  liftShowsPrec one _ d (Identity x) = showsUnaryWith one "Identity" d x

instance Show a => Show (Identity a) where
  showsPrec = showsPrec1

instance Read1 Identity where
  liftReadPrec one _ = readData (readUnaryWith one "Identity" Identity)

instance Read a => Read (Identity a) where
  readPrec = readPrec1

instance Applicative Identity where
  pure = Identity
  Identity f <*> Identity x = Identity (f x)
  liftA2 f (Identity x) (Identity y) = Identity (f x y)

instance Monad Identity where
  Identity x >>= f = f x

instance MonadFix Identity where
  mfix f = fix (f . runIdentity)
