-- | Containers that can be rebuilt while an action is performed for each element.
module Data.Traversable
  ( Traversable (..), for, forM, mapAccumL, mapAccumR, mapAccumM, forAccumM, fmapDefault, foldMapDefault
  ) where

import Hfc.Accumulate

-- | 'traverse' with its arguments swapped.
for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
for xs f = traverse f xs
{-# INLINE for #-}

-- | 'mapM' with its arguments swapped.
forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM xs f = mapM f xs
{-# INLINE forM #-}

-- | Maps from left to right, passing a state from each element to the next.
mapAccumL :: forall t s a b. Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL f start xs = runRightwards (traverse (\x -> Rightwards (`f` x)) xs) start

-- | Maps from right to left, passing a state from each element to the one before.
mapAccumR :: forall t s a b. Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumR f start xs = runLeftwards (traverse (\x -> Leftwards (`f` x)) xs) start

-- | 'mapAccumL' with steps that are actions.
mapAccumM :: forall m t s a b. (Monad m, Traversable t) => (s -> a -> m (s, b)) -> s -> t a -> m (s, t b)
mapAccumM f start xs = runStateful (traverse (\x -> Stateful (`f` x)) xs) start

-- | 'mapAccumM' with the function last.
forAccumM :: (Monad m, Traversable t) => s -> t a -> (s -> a -> m (s, b)) -> m (s, t b)
forAccumM start xs f = mapAccumM f start xs

-- | A definition of 'fmap' in terms of 'traverse'.
fmapDefault :: forall t a b. Traversable t => (a -> b) -> t a -> t b
fmapDefault f = runPlain . traverse (Plain . f)

-- | A definition of 'foldMap' in terms of 'traverse'.
foldMapDefault :: forall t m a. (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f = runSummary . traverse (Summary . f)
