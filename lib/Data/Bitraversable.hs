-- | Containers with two types of element that can be rebuilt while an action is performed for each.
module Data.Bitraversable
  ( Bitraversable (..), bisequence, bisequenceA, bimapM, bifor, biforM, bimapAccumL, bimapAccumR
  , bimapDefault, bifoldMapDefault
  ) where

import Data.Bifoldable
import Data.Bifunctor
import Data.Functor.Const
import Hfc.Accumulate

-- | Like 'Traversable', with a function for each type of element.
class (Bifunctor t, Bifoldable t) => Bitraversable t where
  bitraverse :: Applicative f => (a -> f c) -> (b -> f d) -> t a b -> f (t c d)

instance Bitraversable (,) where
  bitraverse f g ~(a, b) = liftA2 (,) (f a) (g b)

instance Bitraversable ((,,) x1) where
  bitraverse f g ~(x1, a, b) = liftA2 (x1,,) (f a) (g b)

instance Bitraversable ((,,,) x1 x2) where
  bitraverse f g ~(x1, x2, a, b) = liftA2 (x1, x2,,) (f a) (g b)

instance Bitraversable ((,,,,) x1 x2 x3) where
  bitraverse f g ~(x1, x2, x3, a, b) = liftA2 (x1, x2, x3,,) (f a) (g b)

instance Bitraversable ((,,,,,) x1 x2 x3 x4) where
  bitraverse f g ~(x1, x2, x3, x4, a, b) = liftA2 (x1, x2, x3, x4,,) (f a) (g b)

instance Bitraversable ((,,,,,,) x1 x2 x3 x4 x5) where
  bitraverse f g ~(x1, x2, x3, x4, x5, a, b) = liftA2 (x1, x2, x3, x4, x5,,) (f a) (g b)

instance Bitraversable Either where
  bitraverse f g = either (fmap Left . f) (fmap Right . g)

instance Bitraversable Const where
  bitraverse f _ (Const a) = Const <$> f a

-- | Performs the actions, and puts the results in their places.
bisequence, bisequenceA :: (Bitraversable t, Applicative f) => t (f a) (f b) -> f (t a b)
bisequence = bitraverse id id
bisequenceA = bisequence

-- | Another name for 'bitraverse'.
bimapM :: (Bitraversable t, Applicative f) => (a -> f c) -> (b -> f d) -> t a b -> f (t c d)
bimapM = bitraverse

-- | 'bitraverse' with the container first.
bifor, biforM :: (Bitraversable t, Applicative f) => t a b -> (a -> f c) -> (b -> f d) -> f (t c d)
bifor xs f g = bitraverse f g xs
biforM = bifor

-- | Map while passing a state from left to right, and from right to left.
bimapAccumL, bimapAccumR :: Bitraversable t => (a -> b -> (a, c)) -> (a -> d -> (a, e)) -> a -> t b d -> (a, t c e)
bimapAccumL f g start xs = runRightwards (bitraverse (Rightwards . flip f) (Rightwards . flip g) xs) start
bimapAccumR f g start xs = runLeftwards (bitraverse (Leftwards . flip f) (Leftwards . flip g) xs) start

-- | A definition of 'bimap' in terms of 'bitraverse'.
bimapDefault :: Bitraversable t => (a -> b) -> (c -> d) -> t a c -> t b d
bimapDefault f g = runPlain . bitraverse (Plain . f) (Plain . g)

-- | A definition of 'bifoldMap' in terms of 'bitraverse'.
bifoldMapDefault :: (Bitraversable t, Monoid m) => (a -> m) -> (b -> m) -> t a b -> m
bifoldMapDefault f g = runSummary . bitraverse (Summary . f) (Summary . g)
