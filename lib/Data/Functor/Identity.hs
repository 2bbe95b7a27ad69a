{-# LANGUAGE DerivingStrategies #-}

-- | The functor that adds nothing.
module Data.Functor.Identity (Identity (..)) where

import Data.Bits
import Hfc.Base (IsString)
import Hfc.Fix
import Hfc.Ix
import Hfc.Read
import Hfc.Wrapper

-- | A value, with no effect. It is the monad at the bottom of a stack of transformers.
newtype Identity a = Identity {runIdentity :: a}
  deriving stock (Functor, Foldable, Traversable)
  deriving newtype (Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid, IsString, Bits, FiniteBits)
  deriving newtype (Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat)

instance Show a => Show (Identity a) where
  showsPrec d (Identity x) = showsWrapper "Identity" d x

instance Read a => Read (Identity a) where
  readPrec = readWrapper "Identity" Identity

instance Applicative Identity where
  pure = Identity
  Identity f <*> Identity x = Identity (f x)
  liftA2 f (Identity x) (Identity y) = Identity (f x y)

instance Monad Identity where
  Identity x >>= f = f x

instance MonadFix Identity where
  mfix f = fix (f . runIdentity)
