-- | Two functors side by side.
module Data.Functor.Product (Product (..)) where

import Control.DeepSeq.Internal
import Control.Monad.Zip.Internal
import Data.Functor.Classes
import Data.Functor.Contravariant.Internal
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

instance (MonadZip f, MonadZip g) => MonadZip (Product f g) where
  mzipWith f (Pair x y) (Pair x' y') = Pair (mzipWith f x x') (mzipWith f y y')

instance (Contravariant f, Contravariant g) => Contravariant (Product f g) where
  contramap f (Pair x y) = Pair (contramap f x) (contramap f y)

instance (Eq1 f, Eq1 g) => Eq1 (Product f g) where
  liftEq same (Pair x x') (Pair y y') = liftEq same x y && liftEq same x' y'

instance (Ord1 f, Ord1 g) => Ord1 (Product f g) where
  liftCompare order (Pair x x') (Pair y y') = liftCompare order x y <> liftCompare order x' y'

instance (Show1 f, Show1 g) => Show1 (Product f g) where
  liftShowsPrec one list d (Pair x y) = showsBinaryWith (liftShowsPrec one list) (liftShowsPrec one list) "Pair" d x y

instance (Read1 f, Read1 g) => Read1 (Product f g) where
  liftReadPrec one list = readData (readBinaryWith (liftReadPrec one list) (liftReadPrec one list) "Pair" Pair)

instance (NFData (f a), NFData (g a)) => NFData (Product f g a) where
  rnf (Pair x y) = rnf (x, y)

instance (NFData1 f, NFData1 g) => NFData1 (Product f g) where
  liftRnf force (Pair x y) = liftRnf force x `seq` liftRnf force y
