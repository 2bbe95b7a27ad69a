{-# LANGUAGE DerivingStrategies #-}

-- | The functor that ignores its argument.
module Data.Functor.Const (Const (..)) where

import Data.Functor.Classes
import Hfc.Base (IsString)
import Hfc.Bits
import Hfc.Ix
import Hfc.Read (Read (..))

-- | A value of the first type. The second is only a label.
newtype Const a b = Const {getConst :: a}
  deriving newtype (Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid, IsString, Bits, FiniteBits)
  deriving newtype (Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat)

instance Show a => Show (Const a b) where
  showsPrec d (Const x) = showsUnaryWith showsPrec "Const" d x

instance Read a => Read (Const a b) where
  readPrec = readData (readUnaryWith readPrec "Const" Const)

instance Functor (Const m) where
  fmap _ (Const x) = Const x

instance Foldable (Const m) where
  foldr _ z _ = z

instance Traversable (Const m) where
  traverse _ (Const x) = pure (Const x)

instance Monoid m => Applicative (Const m) where
  pure _ = Const mempty
  Const x <*> Const y = Const (x <> y)

instance Eq2 Const where
  liftEq2 same _ (Const x) (Const y) = same x y

instance Ord2 Const where
  liftCompare2 order _ (Const x) (Const y) = order x y

instance Show2 Const where
  liftShowsPrec2 one _ _ _ d (Const x) = showsUnaryWith one "Const" d x

instance Read2 Const where
  liftReadPrec2 one _ _ _ = readData (readUnaryWith one "Const" Const)

instance Eq a => Eq1 (Const a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 (Const a) where
  liftCompare = liftCompare2 compare

instance Show a => Show1 (Const a) where
  liftShowsPrec _ _ = showsPrec

instance Read a => Read1 (Const a) where
  liftReadPrec _ _ = readPrec
