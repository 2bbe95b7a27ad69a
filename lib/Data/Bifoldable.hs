-- | Containers with two types of element that can be combined into one value.
module Data.Bifoldable
  ( Bifoldable (..), bifoldr', bifoldl', bifoldr1, bifoldl1, bifoldrM, bifoldlM
  , bitraverse_, bifor_, bimapM_, biforM_, bisequence_, bisequenceA_, biasum, bimsum
  , biList, binull, bilength, bielem, binotElem, bimaximum, biminimum, bimaximumBy, biminimumBy, bisum, biproduct
  , biconcat, biconcatMap, biand, bior, biany, biall, bifind
  ) where

import Data.Bifoldable.Internal
import Data.Foldable
import Data.Functor.Const
import Hfc.Base (Alternative)

instance Bifoldable (,) where
  bifoldMap f g ~(a, b) = f a <> g b

instance Bifoldable ((,,) x1) where
  bifoldMap f g ~(_, a, b) = f a <> g b

instance Bifoldable ((,,,) x1 x2) where
  bifoldMap f g ~(_, _, a, b) = f a <> g b

instance Bifoldable ((,,,,) x1 x2 x3) where
  bifoldMap f g ~(_, _, _, a, b) = f a <> g b

instance Bifoldable ((,,,,,) x1 x2 x3 x4) where
  bifoldMap f g ~(_, _, _, _, a, b) = f a <> g b

instance Bifoldable ((,,,,,,) x1 x2 x3 x4 x5) where
  bifoldMap f g ~(_, _, _, _, _, a, b) = f a <> g b

instance Bifoldable Either where
  bifoldMap = either

instance Bifoldable Const where
  bifoldMap f _ (Const a) = f a

-- | All the elements, from left to right.
biList :: Bifoldable t => t a a -> [a]
biList = bifoldr (:) (:) []

-- | 'bifoldr' with a strict accumulator.
bifoldr' :: Bifoldable t => (a -> c -> c) -> (b -> c -> c) -> c -> t a b -> c
bifoldr' f g z = foldr' (either f g) z . tagged

-- | 'bifoldl' with a strict accumulator.
bifoldl' :: Bifoldable t => (a -> b -> a) -> (a -> c -> a) -> a -> t b c -> a
bifoldl' f g z = foldl' (\total -> either (f total) (g total)) z . tagged

-- | Folds that start from the last or the first element.
bifoldr1, bifoldl1 :: Bifoldable t => (a -> a -> a) -> t a a -> a
bifoldr1 f = foldr1 f . biList
bifoldl1 f = foldl1 f . biList

-- | A fold whose steps are actions, from right to left.
bifoldrM :: (Bifoldable t, Monad m) => (a -> c -> m c) -> (b -> c -> m c) -> c -> t a b -> m c
bifoldrM f g z = foldrM (either f g) z . tagged

-- | A fold whose steps are actions, from left to right.
bifoldlM :: (Bifoldable t, Monad m) => (a -> b -> m a) -> (a -> c -> m a) -> a -> t b c -> m a
bifoldlM f g z = foldlM (\total -> either (f total) (g total)) z . tagged

-- | Performs an action for each element, and ignores the results.
bitraverse_, bimapM_ :: (Bifoldable t, Applicative f) => (a -> f c) -> (b -> f d) -> t a b -> f ()
bitraverse_ f g = bifoldr ((*>) . f) ((*>) . g) (pure ())
bimapM_ = bitraverse_

-- | 'bitraverse_' with the container first.
bifor_, biforM_ :: (Bifoldable t, Applicative f) => t a b -> (a -> f c) -> (b -> f d) -> f ()
bifor_ xs f g = bitraverse_ f g xs
biforM_ = bifor_

-- | Performs the actions, and ignores the results.
bisequence_, bisequenceA_ :: (Bifoldable t, Applicative f) => t (f a) (f b) -> f ()
bisequence_ = bitraverse_ id id
bisequenceA_ = bisequence_

-- | Combines the alternatives.
biasum, bimsum :: (Bifoldable t, Alternative f) => t (f a) (f a) -> f a
biasum = asum . biList
bimsum = biasum

-- | Whether there are no elements.
binull :: Bifoldable t => t a b -> Bool
binull = null . tagged

-- | The number of elements.
bilength :: Bifoldable t => t a b -> Int
bilength = length . tagged

-- | Whether a value is an element, and whether it is not.
bielem, binotElem :: (Bifoldable t, Eq a) => a -> t a a -> Bool
bielem x = elem x . biList
binotElem x = notElem x . biList

-- | The largest element, and the smallest.
bimaximum, biminimum :: (Bifoldable t, Ord a) => t a a -> a
bimaximum = maximum . biList
biminimum = minimum . biList

-- | The largest and the smallest element under a comparison.
bimaximumBy, biminimumBy :: Bifoldable t => (a -> a -> Ordering) -> t a a -> a
bimaximumBy order = maximumBy order . biList
biminimumBy order = minimumBy order . biList

-- | The sum of the elements, and their product.
bisum, biproduct :: (Bifoldable t, Num a) => t a a -> a
bisum = sum . biList
biproduct = product . biList

-- | Appends all the lists.
biconcat :: Bifoldable t => t [a] [a] -> [a]
biconcat = bifold

-- | Maps each element to a list and appends the results.
biconcatMap :: Bifoldable t => (a -> [c]) -> (b -> [c]) -> t a b -> [c]
biconcatMap = bifoldMap

-- | Whether every element is 'True', and whether some is.
biand, bior :: Bifoldable t => t Bool Bool -> Bool
biand = and . biList
bior = or . biList

-- | Whether some element passes its test, and whether all do.
biany, biall :: Bifoldable t => (a -> Bool) -> (b -> Bool) -> t a b -> Bool
biany p q = any (either p q) . tagged
biall p q = all (either p q) . tagged

-- | The leftmost element that passes the test.
bifind :: Bifoldable t => (a -> Bool) -> t a a -> Maybe a
bifind p = find p . biList
