{-# LANGUAGE DerivingVia #-}

-- | Monoids, and wrappers that choose one for a type that has several.
module Data.Monoid
  ( Monoid (..), (<>), Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..), First (..), Last (..)
  , Alt (..), Ap (..)
  ) where

import Data.Functor.Identity
import Hfc.Base (Alternative (..), MonadPlus)
import Hfc.Fix
import Hfc.Monoid

-- | The operation with its arguments swapped.
newtype Dual a = Dual {getDual :: a}
  deriving stock (Eq, Ord, Bounded, Show, Read, Functor, Foldable, Traversable)
  deriving (Applicative, Monad, MonadFix) via Identity

instance Semigroup a => Semigroup (Dual a) where
  Dual x <> Dual y = Dual (y <> x)
  stimes n (Dual x) = Dual (stimes n x)

instance Monoid a => Monoid (Dual a) where
  mempty = Dual mempty

-- | Functions under composition.
newtype Endo a = Endo {appEndo :: a -> a}

instance Semigroup (Endo a) where
  Endo f <> Endo g = Endo (f . g)
  stimes = stimesMonoid

instance Monoid (Endo a) where
  mempty = Endo id

-- | Truth values under conjunction.
newtype All = All {getAll :: Bool}
  deriving stock (Eq, Ord, Bounded, Show, Read)

instance Semigroup All where
  All x <> All y = All (x && y)
  stimes = stimesIdempotentMonoid

instance Monoid All where
  mempty = All True

-- | Truth values under disjunction.
newtype Any = Any {getAny :: Bool}
  deriving stock (Eq, Ord, Bounded, Show, Read)

instance Semigroup Any where
  Any x <> Any y = Any (x || y)
  stimes = stimesIdempotentMonoid

instance Monoid Any where
  mempty = Any False

-- | Numbers under addition.
newtype Sum a = Sum {getSum :: a}
  deriving stock (Eq, Ord, Bounded, Show, Read, Functor, Foldable, Traversable)
  deriving newtype Num
  deriving (Applicative, Monad, MonadFix) via Identity

instance Num a => Semigroup (Sum a) where
  (<>) = (+)
  stimes n (Sum x) = Sum (fromIntegral n * x)

instance Num a => Monoid (Sum a) where
  mempty = Sum 0

-- | Numbers under multiplication.
newtype Product a = Product {getProduct :: a}
  deriving stock (Eq, Ord, Bounded, Show, Read, Functor, Foldable, Traversable)
  deriving newtype Num
  deriving (Applicative, Monad, MonadFix) via Identity

instance Num a => Semigroup (Product a) where
  (<>) = (*)
  stimes n (Product x) = Product (x ^ n)

instance Num a => Monoid (Product a) where
  mempty = Product 1

-- | The leftmost 'Just'.
newtype First a = First {getFirst :: Maybe a}
  deriving stock (Eq, Ord, Show, Read, Functor, Foldable, Traversable)
  deriving newtype (Applicative, Monad, MonadFix)

instance Semigroup (First a) where
  First x <> First y = First (x <|> y)
  stimes = stimesIdempotentMonoid

instance Monoid (First a) where
  mempty = First Nothing

-- | The rightmost 'Just'.
newtype Last a = Last {getLast :: Maybe a}
  deriving stock (Eq, Ord, Show, Read, Functor, Foldable, Traversable)
  deriving newtype (Applicative, Monad, MonadFix)

instance Semigroup (Last a) where
  Last x <> Last y = Last (y <|> x)
  stimes = stimesIdempotentMonoid

instance Monoid (Last a) where
  mempty = Last Nothing

-- | Actions under '<|>'.
newtype Alt f a = Alt {getAlt :: f a}
  deriving stock (Functor, Foldable, Traversable)
  deriving newtype (Applicative, Alternative, Monad, MonadPlus, MonadFix)

deriving stock instance Eq (f a) => Eq (Alt f a)
deriving stock instance Ord (f a) => Ord (Alt f a)
deriving stock instance Show (f a) => Show (Alt f a)
deriving stock instance Read (f a) => Read (Alt f a)
deriving newtype instance Enum (f a) => Enum (Alt f a)
deriving newtype instance Num (f a) => Num (Alt f a)

instance Alternative f => Semigroup (Alt f a) where
  (<>) = (<|>)
  stimes = stimesMonoid

instance Alternative f => Monoid (Alt f a) where
  mempty = empty

-- | Actions in sequence, with their results combined.
newtype Ap f a = Ap {getAp :: f a}
  deriving stock (Functor, Foldable, Traversable)
  deriving newtype (Applicative, Alternative, Monad, MonadFail, MonadPlus, MonadFix)

deriving stock instance Eq (f a) => Eq (Ap f a)
deriving stock instance Ord (f a) => Ord (Ap f a)
deriving stock instance Show (f a) => Show (Ap f a)
deriving stock instance Read (f a) => Read (Ap f a)
deriving newtype instance Enum (f a) => Enum (Ap f a)

instance (Applicative f, Semigroup a) => Semigroup (Ap f a) where
  (<>) = liftA2 (<>)

instance (Applicative f, Monoid a) => Monoid (Ap f a) where
  mempty = pure mempty

instance (Applicative f, Bounded a) => Bounded (Ap f a) where
  minBound = pure minBound
  maxBound = pure maxBound

instance (Applicative f, Num a) => Num (Ap f a) where
  (+) = liftA2 (+)
  (*) = liftA2 (*)
  negate = fmap negate
  abs = fmap abs
  signum = fmap signum
  fromInteger = pure . fromInteger
