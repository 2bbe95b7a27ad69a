{-# LANGUAGE DerivingVia #-}

-- | Semigroups, and wrappers that choose one for a type that has several.
module Data.Semigroup
  ( Semigroup (..), stimesMonoid, stimesIdempotent, stimesIdempotentMonoid, mtimesDefault, diff, cycle1
  , Min (..), Max (..), First (..), Last (..), WrappedMonoid (..), Arg (..), ArgMin, ArgMax
  , Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..)
  ) where

import Data.Bifoldable
import Data.Bifunctor
import Data.Bitraversable
import Data.Functor.Identity
import Data.Monoid hiding (First (..), Last (..))
import Hfc.Fix
import Hfc.Monoid

-- | Combines a number of copies, which may be zero.
mtimesDefault :: (Integral b, Monoid a) => b -> a -> a
mtimesDefault n x = if n == 0 then mempty else stimes n x

-- | A value as the function that puts it in front, so that combining many associates to the right.
diff :: Semigroup m => m -> Endo m
diff x = Endo (x <>)

-- | Infinitely many copies.
cycle1 :: Semigroup m => m -> m
cycle1 x = fix (x <>)

-- | The smaller value.
newtype Min a = Min {getMin :: a}
  deriving stock (Eq, Ord, Bounded, Show, Read, Functor, Foldable, Traversable)
  deriving newtype (Enum, Num)
  deriving (Applicative, Monad, MonadFix) via Identity

instance Ord a => Semigroup (Min a) where
  Min x <> Min y = Min (min x y)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Min a) where
  mempty = maxBound

-- | The larger value.
newtype Max a = Max {getMax :: a}
  deriving stock (Eq, Ord, Bounded, Show, Read, Functor, Foldable, Traversable)
  deriving newtype (Enum, Num)
  deriving (Applicative, Monad, MonadFix) via Identity

instance Ord a => Semigroup (Max a) where
  Max x <> Max y = Max (max x y)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Max a) where
  mempty = minBound

-- | The left value.
newtype First a = First {getFirst :: a}
  deriving stock (Eq, Ord, Bounded, Show, Read, Functor, Foldable, Traversable)
  deriving newtype Enum
  deriving (Applicative, Monad, MonadFix) via Identity

instance Semigroup (First a) where
  x <> _ = x
  stimes = stimesIdempotent

-- | The right value.
newtype Last a = Last {getLast :: a}
  deriving stock (Eq, Ord, Bounded, Show, Read, Functor, Foldable, Traversable)
  deriving newtype Enum
  deriving (Applicative, Monad, MonadFix) via Identity

instance Semigroup (Last a) where
  _ <> y = y
  stimes = stimesIdempotent

-- | The semigroup of a monoid's 'mappend'.
newtype WrappedMonoid m = WrapMonoid {unwrapMonoid :: m}
  deriving stock (Eq, Ord, Bounded, Show, Read)
  deriving newtype Enum

instance Monoid m => Semigroup (WrappedMonoid m) where
  WrapMonoid x <> WrapMonoid y = WrapMonoid (mappend x y)

instance Monoid m => Monoid (WrappedMonoid m) where
  mempty = WrapMonoid mempty

-- | A key with a value that comparisons ignore.
data Arg a b = Arg a b
  deriving stock (Show, Read, Functor, Foldable, Traversable)

-- | The value with the smallest key.
type ArgMin a b = Min (Arg a b)

-- | The value with the largest key.
type ArgMax a b = Max (Arg a b)

instance Eq a => Eq (Arg a b) where
  Arg x _ == Arg y _ = x == y

-- | Both 'min' and 'max' give the first of two with equal keys.
instance Ord a => Ord (Arg a b) where
  compare (Arg x _) (Arg y _) = compare x y
  max left@(Arg x _) right@(Arg y _) = if x >= y then left else right

instance Bifunctor Arg where
  bimap f g (Arg x y) = Arg (f x) (g y)

instance Bifoldable Arg where
  bifoldMap f g (Arg x y) = f x <> g y

instance Bitraversable Arg where
  bitraverse f g (Arg x y) = liftA2 Arg (f x) (g y)
