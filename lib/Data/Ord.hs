{-# LANGUAGE DerivingStrategies #-}

-- | Orderings.
module Data.Ord (Ord (..), Ordering (..), comparing, clamp, Down (..)) where

import Hfc.Fix
import Hfc.Read
import Hfc.Wrapper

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
  deriving newtype (Eq, Num, Real, Fractional, Semigroup, Monoid)

instance Ord a => Ord (Down a) where
  compare (Down x) (Down y) = compare y x
  Down x < Down y = y < x
  Down x <= Down y = y <= x
  Down x > Down y = y > x
  Down x >= Down y = y >= x

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Show a => Show (Down a) where
  showsPrec d (Down x) = showsWrapper "Down" d x

instance Read a => Read (Down a) where
  readPrec = readWrapper "Down" Down

instance Applicative Down where
  pure = Down
  Down f <*> Down x = Down (f x)

instance Monad Down where
  Down x >>= f = f x

instance MonadFix Down where
  mfix f = fix (f . getDown)
