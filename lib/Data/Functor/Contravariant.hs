{-# LANGUAGE DerivingStrategies #-}

-- | Types that consume values, to whose input a function can be applied.
module Data.Functor.Contravariant
  ( Contravariant (..), phantom, (>$<), (>$$<), ($<)
  , Predicate (..), Comparison (..), defaultComparison, Equivalence (..), defaultEquivalence, comparisonEquivalence
  , Op (..)
  ) where

import Control.Category qualified as Category
import Data.Functor.Compose
import Data.Functor.Const
import Data.Functor.Contravariant.Internal
import Data.Monoid (Alt (..))
import Data.Proxy

infixl 4 $<, >$<, >$$<

-- | A type that is both kinds of functor cannot use its argument, so that can be changed.
phantom :: (Functor f, Contravariant f) => f a -> f b
phantom x = () >$ (() <$ x)

-- | 'contramap' as an operator.
(>$<) :: Contravariant f => (a -> b) -> f b -> f a
(>$<) = contramap

-- | '>$<' with its arguments swapped.
(>$$<) :: Contravariant f => f b -> (a -> b) -> f a
(>$$<) = flip contramap

-- | '>$' with its arguments swapped.
($<) :: Contravariant f => f b -> b -> f a
($<) = flip (>$)

instance Contravariant (Const a) where
  contramap _ (Const x) = Const x

instance Contravariant Proxy where
  contramap _ _ = Proxy

instance Contravariant f => Contravariant (Alt f) where
  contramap f (Alt x) = Alt (contramap f x)

instance (Functor f, Contravariant g) => Contravariant (Compose f g) where
  contramap f (Compose x) = Compose (fmap (contramap f) x)

-- | A test. Two combine by conjunction.
newtype Predicate a = Predicate {getPredicate :: a -> Bool}

instance Contravariant Predicate where
  contramap f (Predicate p) = Predicate (p . f)

instance Semigroup (Predicate a) where
  Predicate p <> Predicate q = Predicate (\x -> p x && q x)

instance Monoid (Predicate a) where
  mempty = Predicate (const True)

-- | An order. When two combine, the second breaks the ties of the first.
newtype Comparison a = Comparison {getComparison :: a -> a -> Ordering}
  deriving newtype (Semigroup, Monoid)

instance Contravariant Comparison where
  contramap f (Comparison order) = Comparison (\x y -> order (f x) (f y))

-- | The order of 'compare'.
defaultComparison :: Ord a => Comparison a
defaultComparison = Comparison compare

-- | An equivalence relation. Two combine by conjunction.
newtype Equivalence a = Equivalence {getEquivalence :: a -> a -> Bool}

instance Contravariant Equivalence where
  contramap f (Equivalence same) = Equivalence (\x y -> same (f x) (f y))

instance Semigroup (Equivalence a) where
  Equivalence p <> Equivalence q = Equivalence (\x y -> p x y && q x y)

instance Monoid (Equivalence a) where
  mempty = Equivalence (\_ _ -> True)

-- | The relation of '=='.
defaultEquivalence :: Eq a => Equivalence a
defaultEquivalence = Equivalence (==)

-- | The ties of an order.
comparisonEquivalence :: Comparison a -> Equivalence a
comparisonEquivalence (Comparison order) = Equivalence (\x y -> order x y == EQ)

-- | A function, with its result type first.
newtype Op a b = Op {getOp :: b -> a}
  deriving newtype (Semigroup, Monoid)

instance Contravariant (Op a) where
  contramap f (Op g) = Op (g . f)

-- | Applies an operation to the results.
mapOp :: (a -> a) -> Op a b -> Op a b
mapOp f (Op g) = Op (f . g)

-- | Combines the results for one argument.
zipOp :: (a -> a -> a) -> Op a b -> Op a b -> Op a b
zipOp f (Op g) (Op h) = Op (liftA2 f g h)

instance Num a => Num (Op a b) where
  (+) = zipOp (+)
  (-) = zipOp (-)
  (*) = zipOp (*)
  abs = mapOp abs
  signum = mapOp signum
  fromInteger = Op . const . fromInteger

instance Fractional a => Fractional (Op a b) where
  (/) = zipOp (/)
  recip = mapOp recip
  fromRational = Op . const . fromRational

instance Floating a => Floating (Op a b) where
  pi = Op (const pi)
  (**) = zipOp (**)
  logBase = zipOp logBase
  exp = mapOp exp
  log = mapOp log
  sqrt = mapOp sqrt
  sin = mapOp sin
  cos = mapOp cos
  tan = mapOp tan
  asin = mapOp asin
  acos = mapOp acos
  atan = mapOp atan
  sinh = mapOp sinh
  cosh = mapOp cosh
  tanh = mapOp tanh
  asinh = mapOp asinh
  acosh = mapOp acosh
  atanh = mapOp atanh

instance Category.Category Op where
  id = Op id
  Op f . Op g = Op (g . f)
