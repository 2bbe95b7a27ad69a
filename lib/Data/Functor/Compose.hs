{-# LANGUAGE DerivingStrategies #-}

-- | One functor inside another.
module Data.Functor.Compose (Compose (..)) where

import Control.DeepSeq.Internal
import Data.Functor.Classes
import Data.Type.Equality
import Hfc.Base (Alternative (..))
import Hfc.Read (Read (..))

infixr 9 `Compose`

-- | The composition of two functors is a functor, and so for 'Applicative', but not for 'Monad'.
newtype Compose f g a = Compose {getCompose :: f (g a)}

deriving newtype instance Eq (f (g a)) => Eq (Compose f g a)
deriving newtype instance Ord (f (g a)) => Ord (Compose f g a)
deriving newtype instance Bounded (f (g a)) => Bounded (Compose f g a)
deriving newtype instance Enum (f (g a)) => Enum (Compose f g a)
deriving newtype instance Num (f (g a)) => Num (Compose f g a)
deriving newtype instance Real (f (g a)) => Real (Compose f g a)
deriving newtype instance Integral (f (g a)) => Integral (Compose f g a)
deriving newtype instance Fractional (f (g a)) => Fractional (Compose f g a)
deriving newtype instance Floating (f (g a)) => Floating (Compose f g a)
deriving newtype instance RealFrac (f (g a)) => RealFrac (Compose f g a)
deriving newtype instance RealFloat (f (g a)) => RealFloat (Compose f g a)
deriving newtype instance NFData (f (g a)) => NFData (Compose f g a)
deriving newtype instance Semigroup (f (g a)) => Semigroup (Compose f g a)
deriving newtype instance Monoid (f (g a)) => Monoid (Compose f g a)

instance Show (f (g a)) => Show (Compose f g a) where
  showsPrec d (Compose x) = showsUnaryWith showsPrec "Compose" d x

instance Read (f (g a)) => Read (Compose f g a) where
  readPrec = readData (readUnaryWith readPrec "Compose" Compose)

instance (Functor f, Functor g) => Functor (Compose f g) where
  fmap f (Compose x) = Compose (fmap (fmap f) x)

instance (Foldable f, Foldable g) => Foldable (Compose f g) where
  foldMap f (Compose x) = foldMap (foldMap f) x
  foldr f z (Compose x) = foldr (flip (foldr f)) z x

instance (Traversable f, Traversable g) => Traversable (Compose f g) where
  traverse f (Compose x) = Compose <$> traverse (traverse f) x

instance (Applicative f, Applicative g) => Applicative (Compose f g) where
  pure = Compose . pure . pure
  liftA2 f (Compose x) (Compose y) = Compose (liftA2 (liftA2 f) x y)

instance (Alternative f, Applicative g) => Alternative (Compose f g) where
  empty = Compose empty
  Compose x <|> Compose y = Compose (x <|> y)

instance (Eq1 f, Eq1 g) => Eq1 (Compose f g) where
  liftEq same (Compose x) (Compose y) = liftEq (liftEq same) x y

instance (Ord1 f, Ord1 g) => Ord1 (Compose f g) where
  liftCompare order (Compose x) (Compose y) = liftCompare (liftCompare order) x y

instance (Show1 f, Show1 g) => Show1 (Compose f g) where
  liftShowsPrec one list d (Compose x) =
    showsUnaryWith (liftShowsPrec (liftShowsPrec one list) (liftShowList one list)) "Compose" d x

instance (Read1 f, Read1 g) => Read1 (Compose f g) where
  liftReadPrec one list =
    readData (readUnaryWith (liftReadPrec (liftReadPrec one list) (liftReadListPrec one list)) "Compose" Compose)

instance (NFData1 f, NFData1 g) => NFData1 (Compose f g) where
  liftRnf force = liftRnf (liftRnf force) . getCompose

instance TestEquality f => TestEquality (Compose f g) where
  testEquality (Compose x) (Compose y) = inner <$> testEquality x y
