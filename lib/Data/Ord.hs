{-# LANGUAGE DerivingStrategies #-}

-- | Orderings.
module Data.Ord (Ord (..), Ordering (..), comparing, clamp, Down (..)) where

import Data.Functor.Classes
import Hfc.Bits
import Hfc.Fix
import Hfc.Ix
import Hfc.Read (Read (..))

-- | Compares two values by a key.
comparing :: Ord a => (b -> a) -> b -> b -> Ordering
comparing key = \x y -> compare (key x) (key y)
{-# INLINE comparing #-}

-- | The value between two bounds that is nearest to the given one.
clamp :: Ord a => (a, a) -> a -> a
clamp (low, high) x = min high (max x low)

-- | A value, in the opposite order.
newtype Down a = Down {getDown :: a}
  deriving stock (Functor, Foldable, Traversable)
  deriving newtype (Eq, Ix, Semigroup, Monoid, Bits, FiniteBits)
  deriving newtype (Num, Real, Fractional, Floating, RealFrac, RealFloat)

instance Ord a => Ord (Down a) where
  compare (Down x) (Down y) = compare y x
  Down x < Down y = y < x
  Down x <= Down y = y <= x
  Down x > Down y = y > x
  Down x >= Down y = y >= x

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Eq1 Down where
  liftEq same (Down x) (Down y) = same x y

instance Ord1 Down where
  liftCompare order (Down x) (Down y) = compare EQ (order x y)

instance Show1 Down where
  liftShowsPrec one _ d (Down x) = showsUnaryWith one "Down" d x

instance Show a => Show (Down a) where
  showsPrec = showsPrec1

instance Read1 Down where
  liftReadPrec one _ = readData (readUnaryWith one "Down" Down)

instance Read a => Read (Down a) where
  readPrec = readPrec1

instance Applicative Down where
  pure = Down
  Down f <*> Down x = Down (f x)

instance Monad Down where
  Down x >>= f = f x

instance MonadFix Down where
  mfix f = fix (f . getDown)
