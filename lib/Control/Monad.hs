-- | Monads, and the control structures that work in any of them.
module Control.Monad
  ( Functor (..), Monad (..), MonadFail (fail), MonadPlus (..)
  , (=<<), (>=>), (<=<), (<$!>), forever, void, join, guard, when, unless
  , mapM, mapM_, forM, forM_, sequence, sequence_, msum, mfilter, filterM, mapAndUnzipM
  , zipWithM, zipWithM_, foldM, foldM_, replicateM, replicateM_
  , liftM, liftM2, liftM3, liftM4, liftM5, ap
  ) where

import Data.Traversable (forM)
import Hfc.Base (Alternative (..), MonadPlus (..), ap, join, liftM, liftM2, unless, void, when)
import Hfc.Foldable (foldlM, forM_, msum, sequenceA_)

infixr 1 >=>, <=<
infixl 4 <$!>

-- | Composes two functions that give actions, from left to right.
(>=>) :: Monad m => (a -> m b) -> (b -> m c) -> a -> m c
f >=> g = \x -> f x >>= g

-- | Composes two functions that give actions, from right to left.
(<=<) :: Monad m => (b -> m c) -> (a -> m b) -> a -> m c
g <=< f = f >=> g

-- | Like '<$>', but evaluates the result.
(<$!>) :: Monad m => (a -> b) -> m a -> m b
f <$!> action = action >>= \x -> return $! f x

-- | Repeats an action until something stops it.
forever :: Applicative f => f a -> f b
forever action = let loop = action *> loop in loop
{-# INLINE forever #-}

-- | Fails unless the condition holds.
guard :: Alternative f => Bool -> f ()
guard condition = if condition then pure () else empty

-- | Fails unless the result passes the test.
mfilter :: MonadPlus m => (a -> Bool) -> m a -> m a
mfilter p action = action >>= \x -> if p x then return x else mzero

-- | 'filter' with a test that is an action.
filterM :: Applicative m => (a -> m Bool) -> [a] -> m [a]
filterM p xs = foldr (\x -> liftA2 (\keep -> if keep then (x :) else id) (p x)) (pure []) xs
{-# INLINE filterM #-}

-- | Performs an action for each element, and separates the two parts of the results.
mapAndUnzipM :: Applicative m => (a -> m (b, c)) -> [a] -> m ([b], [c])
mapAndUnzipM f xs = unzip <$> traverse f xs

-- | 'zipWith' with a function that gives an action.
zipWithM :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m [c]
zipWithM f xs ys = sequenceA (zipWith f xs ys)
{-# INLINE zipWithM #-}

-- | Like 'zipWithM', ignoring the results.
zipWithM_ :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m ()
zipWithM_ f xs ys = sequenceA_ (zipWith f xs ys)
{-# INLINE zipWithM_ #-}

-- | A fold whose steps are actions, performed from left to right.
foldM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldM f z xs = foldlM f z xs
{-# INLINE foldM #-}

-- | Like 'foldM', ignoring the result.
foldM_ :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m ()
foldM_ f z xs = foldlM f z xs >> return ()
{-# INLINE foldM_ #-}

-- | Performs an action so many times, and collects the results.
replicateM :: Applicative m => Int -> m a -> m [a]
replicateM count action = go count
  where
    go n = if n <= 0 then pure [] else liftA2 (:) action (go (n - 1))

-- | Like 'replicateM', ignoring the results.
replicateM_ :: Applicative m => Int -> m a -> m ()
replicateM_ count action = go count
  where
    go n = if n <= 0 then pure () else action *> go (n - 1)
{-# INLINE replicateM_ #-}

-- | Combines the results of three actions.
liftM3 :: Monad m => (a1 -> a2 -> a3 -> r) -> m a1 -> m a2 -> m a3 -> m r
liftM3 f a b c = a >>= \x -> liftM2 (f x) b c

-- | Combines the results of four actions.
liftM4 :: Monad m => (a1 -> a2 -> a3 -> a4 -> r) -> m a1 -> m a2 -> m a3 -> m a4 -> m r
liftM4 f a b c d = a >>= \x -> liftM3 (f x) b c d

-- | Combines the results of five actions.
liftM5 :: Monad m => (a1 -> a2 -> a3 -> a4 -> a5 -> r) -> m a1 -> m a2 -> m a3 -> m a4 -> m a5 -> m r
liftM5 f a b c d e = a >>= \x -> liftM4 (f x) b c d e
