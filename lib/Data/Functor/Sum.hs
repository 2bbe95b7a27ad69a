-- | A choice between two functors.
module Data.Functor.Sum (Sum (..)) where

import Control.DeepSeq.Internal
import Data.Functor.Classes
import Data.Functor.Contravariant.Internal
import Hfc.Read.Precedence ((+++))

-- | A value in one of two functors.
data Sum f g a = InL (f a) | InR (g a)
  deriving (Functor, Foldable, Traversable)

deriving instance (Eq (f a), Eq (g a)) => Eq (Sum f g a)
deriving instance (Ord (f a), Ord (g a)) => Ord (Sum f g a)
deriving instance (Show (f a), Show (g a)) => Show (Sum f g a)
deriving instance (Read (f a), Read (g a)) => Read (Sum f g a)

-- | A 'Sum' as an 'Either'.
sides :: Sum f g a -> Either (f a) (g a)
sides (InL x) = Left x
sides (InR y) = Right y

instance (Eq1 f, Eq1 g) => Eq1 (Sum f g) where
  liftEq same x y = liftEq2 (liftEq same) (liftEq same) (sides x) (sides y)

instance (Ord1 f, Ord1 g) => Ord1 (Sum f g) where
  liftCompare order x y = liftCompare2 (liftCompare order) (liftCompare order) (sides x) (sides y)

instance (Show1 f, Show1 g) => Show1 (Sum f g) where
  liftShowsPrec one list d (InL x) = showsUnaryWith (liftShowsPrec one list) "InL" d x
  liftShowsPrec one list d (InR y) = showsUnaryWith (liftShowsPrec one list) "InR" d y

instance (Read1 f, Read1 g) => Read1 (Sum f g) where
  liftReadPrec one list =
    readData (readUnaryWith (liftReadPrec one list) "InL" InL +++ readUnaryWith (liftReadPrec one list) "InR" InR)

instance (Contravariant f, Contravariant g) => Contravariant (Sum f g) where
  contramap f = either (InL . contramap f) (InR . contramap f) . sides

instance (NFData (f a), NFData (g a)) => NFData (Sum f g a) where
  rnf = rnf . sides

instance (NFData1 f, NFData1 g) => NFData1 (Sum f g) where
  liftRnf force = either (liftRnf force) (liftRnf force) . sides
