{-# LANGUAGE DerivingStrategies #-}

-- | The functor that ignores its argument.
module Data.Functor.Const (Const (..)) where

import Data.Bits
import Hfc.Base (IsString)
import Hfc.Ix
import Hfc.Read
import Hfc.Wrapper

-- | A value of the first type. The second is only a label.
newtype Const a b = Const {getConst :: a}
  deriving newtype (Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid, IsString, Bits, FiniteBits)
  deriving newtype (Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat)

instance Show a => Show (Const a b) where
  showsPrec d (Const x) = showsWrapper "Const" d x

instance Read a => Read (Const a b) where
  readPrec = readWrapper "Const" Const

instance Functor (Const m) where
  fmap _ (Const x) = Const x

instance Foldable (Const m) where
  foldr _ z _ = z

instance Traversable (Const m) where
  traverse _ (Const x) = pure (Const x)

instance Monoid m => Applicative (Const m) where
  pure _ = Const mempty
  Const x <*> Const y = Const (x <> y)
