-- | Two functors side by side.
module Data.Functor.Product (Product (..)) where

import Hfc.Base (Alternative (..), MonadPlus)
import Hfc.Fix

-- | A value in each of two functors.
data Product f g a = Pair (f a) (g a)
  deriving (Functor, Foldable, Traversable)

deriving instance (Eq (f a), Eq (g a)) => Eq (Product f g a)
deriving instance (Ord (f a), Ord (g a)) => Ord (Product f g a)
deriving instance (Show (f a), Show (g a)) => Show (Product f g a)
deriving instance (Read (f a), Read (g a)) => Read (Product f g a)

-- | The first half.
left :: Product f g a -> f a
left (Pair x _) = x

-- | The second half.
right :: Product f g a -> g a
right (Pair _ y) = y

instance (Semigroup (f a), Semigroup (g a)) => Semigroup (Product f g a) where
  Pair x y <> Pair x' y' = Pair (x <> x') (y <> y')

instance (Monoid (f a), Monoid (g a)) => Monoid (Product f g a) where
  mempty = Pair mempty mempty

instance (Applicative f, Applicative g) => Applicative (Product f g) where
  pure x = Pair (pure x) (pure x)
  Pair f g <*> Pair x y = Pair (f <*> x) (g <*> y)

instance (Alternative f, Alternative g) => Alternative (Product f g) where
  empty = Pair empty empty
  Pair x y <|> Pair x' y' = Pair (x <|> x') (y <|> y')

instance (Monad f, Monad g) => Monad (Product f g) where
  Pair x y >>= f = Pair (x >>= left . f) (y >>= right . f)

instance (MonadPlus f, MonadPlus g) => MonadPlus (Product f g)

instance (MonadFix f, MonadFix g) => MonadFix (Product f g) where
  mfix f = Pair (mfix (left . f)) (mfix (right . f))
