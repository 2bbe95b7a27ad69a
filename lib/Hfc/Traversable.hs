{-# LANGUAGE NoImplicitPrelude #-}

-- | Containers that can be rebuilt while an action is performed for each element.
module Hfc.Traversable (Traversable (..)) where

import Hfc.Base
import Hfc.Foldable (Foldable)
import Hfc.Monoid

-- | Containers that can be visited from left to right, keeping their shape.
class (Functor t, Foldable t) => Traversable t where
  -- | Performs an action for each element, and puts the results in the elements' places.
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  traverse f xs = sequenceA (fmap f xs)

  -- | Performs the actions, and puts the results in their places.
  sequenceA :: Applicative f => t (f a) -> f (t a)
  sequenceA actions = traverse id actions
  {-# INLINE sequenceA #-}

  -- | 'traverse' for monads.
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  mapM f xs = traverse f xs
  {-# INLINE mapM #-}

  -- | 'sequenceA' for monads.
  sequence :: Monad m => t (m a) -> m (t a)
  sequence actions = sequenceA actions
  {-# INLINE sequence #-}

  {-# MINIMAL traverse | sequenceA #-}

instance Traversable [] where
  traverse f xs = foldr (\x rest -> liftA2 (:) (f x) rest) (pure []) xs
  {-# INLINE traverse #-}

instance Traversable NonEmpty where
  traverse f ~(x :| xs) = liftA2 (:|) (f x) (traverse f xs)

instance Traversable Maybe where
  traverse _ Nothing = pure Nothing
  traverse f (Just x) = fmap Just (f x)

instance Traversable (Either a) where
  traverse _ (Left x) = pure (Left x)
  traverse f (Right y) = fmap Right (f y)

instance Traversable ((,) a) where
  traverse f (x, y) = fmap ((,) x) (f y)
