{-# LANGUAGE NoImplicitPrelude #-}

-- | Semigroups, monoids and the type of non-empty lists.
--
-- They come after the numeric classes because 'stimes' takes any 'Integral' count.
module Hfc.Monoid
  ( Semigroup (..), Monoid (..), NonEmpty (..)
  , stimesMonoid, stimesIdempotent, stimesIdempotentMonoid
  ) where

import Hfc.Base
import Hfc.Num
import Hfc.Real
import Hfc.Show

infixr 6 <>
infixr 5 :|

-- | A list with at least one element.
data NonEmpty a = a :| [a]
  deriving (Eq, Ord, Show)

-- | Types with an associative operation.
class Semigroup a where
  -- | The operation: @x <> (y <> z)@ equals @(x <> y) <> z@.
  (<>) :: a -> a -> a
  x <> y = sconcat (x :| [y])

  -- | Combines all the elements, from the right.
  sconcat :: NonEmpty a -> a
  sconcat (first :| rest) = go first rest
    where
      go x [] = x
      go x (y : ys) = x <> go y ys

  -- | Combines a positive number of copies of a value, by repeated squaring.
  stimes :: Integral b => b -> a -> a
  stimes n x
    | n <= 0 = errorWithoutStackTrace "stimes: positive multiplier expected"
    | otherwise = powerBy (<>) x n

  {-# MINIMAL (<>) | sconcat #-}

-- | Semigroups with an identity.
class Semigroup a => Monoid a where
  -- | The identity of '<>'.
  mempty :: a
  mempty = mconcat []

  -- | Another name for '<>'.
  mappend :: a -> a -> a
  mappend = (<>)

  -- | Combines all the elements, from the right.
  mconcat :: [a] -> a
  mconcat xs = foldr mappend mempty xs
  {-# INLINE mconcat #-}

  {-# MINIMAL mempty | mconcat #-}

-- | A definition of 'stimes' for monoids, which allows zero copies.
stimesMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesMonoid n x = case compare n 0 of
  LT -> errorWithoutStackTrace "stimesMonoid: negative multiplier"
  EQ -> mempty
  GT -> powerBy mappend x n

-- | A definition of 'stimes' for semigroups in which @x <> x@ is @x@.
stimesIdempotent :: Integral b => b -> a -> a
stimesIdempotent n x
  | n <= 0 = errorWithoutStackTrace "stimesIdempotent: positive multiplier expected"
  | otherwise = x

-- | A definition of 'stimes' for monoids in which @x <> x@ is @x@.
stimesIdempotentMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesIdempotentMonoid n x = case compare n 0 of
  LT -> errorWithoutStackTrace "stimesIdempotentMonoid: negative multiplier"
  EQ -> mempty
  GT -> x

instance Semigroup [a] where
  (<>) = (++)
  stimes n xs
    | n < 0 = errorWithoutStackTrace "stimes: [], negative multiplier"
    | otherwise = copies n
    where
      copies k = if k == 0 then [] else xs ++ copies (k - 1)

instance Monoid [a] where
  mempty = []
  mconcat xss = [x | xs <- xss, x <- xs]
  {-# INLINE mconcat #-}

instance Semigroup (NonEmpty a) where
  (x :| xs) <> ~(y :| ys) = x :| (xs ++ y : ys)

-- | The first result that is not 'EQ' decides, as in a dictionary.
instance Semigroup Ordering where
  EQ <> next = next
  decided <> _ = decided
  stimes = stimesIdempotentMonoid

instance Monoid Ordering where
  mempty = EQ

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> y = y
  x <> Nothing = x
  Just x <> Just y = Just (x <> y)
  stimes _ Nothing = Nothing
  stimes n (Just x) = case compare n 0 of
    LT -> errorWithoutStackTrace "stimes: Maybe, negative multiplier"
    EQ -> Nothing
    GT -> Just (stimes n x)

instance Semigroup a => Monoid (Maybe a) where
  mempty = Nothing

-- | The first 'Right', or else the last 'Left'.
instance Semigroup (Either a b) where
  Left _ <> y = y
  x <> _ = x
  stimes n x
    | n <= 0 = errorWithoutStackTrace "stimes: positive multiplier expected"
    | otherwise = x

instance Semigroup b => Semigroup (a -> b) where
  f <> g = \x -> f x <> g x
  stimes n f x = stimes n (f x)

instance Monoid b => Monoid (a -> b) where
  mempty _ = mempty

instance Semigroup a => Semigroup (IO a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (IO a) where
  mempty = pure mempty

instance Semigroup () where
  _ <> _ = ()
  sconcat _ = ()
  stimes _ _ = ()

instance Monoid () where
  mempty = ()
  mconcat _ = ()

instance (Semigroup a, Semigroup b) => Semigroup (a, b) where
  (a, b) <> (a', b') = (a <> a', b <> b')
  stimes n (a, b) = (stimes n a, stimes n b)

instance (Monoid a, Monoid b) => Monoid (a, b) where
  mempty = (mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c) => Semigroup (a, b, c) where
  (a, b, c) <> (a', b', c') = (a <> a', b <> b', c <> c')
  stimes n (a, b, c) = (stimes n a, stimes n b, stimes n c)

instance (Monoid a, Monoid b, Monoid c) => Monoid (a, b, c) where
  mempty = (mempty, mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d) => Semigroup (a, b, c, d) where
  (a, b, c, d) <> (a', b', c', d') = (a <> a', b <> b', c <> c', d <> d')
  stimes n (a, b, c, d) = (stimes n a, stimes n b, stimes n c, stimes n d)

instance (Monoid a, Monoid b, Monoid c, Monoid d) => Monoid (a, b, c, d) where
  mempty = (mempty, mempty, mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d, Semigroup e) => Semigroup (a, b, c, d, e) where
  (a, b, c, d, e) <> (a', b', c', d', e') = (a <> a', b <> b', c <> c', d <> d', e <> e')
  stimes n (a, b, c, d, e) = (stimes n a, stimes n b, stimes n c, stimes n d, stimes n e)

instance (Monoid a, Monoid b, Monoid c, Monoid d, Monoid e) => Monoid (a, b, c, d, e) where
  mempty = (mempty, mempty, mempty, mempty, mempty)

-- | The first components form a log, to which each action adds.
instance Monoid a => Applicative ((,) a) where
  pure x = (mempty, x)
  (u, f) <*> (v, x) = (u <> v, f x)
  liftA2 f (u, x) (v, y) = (u <> v, f x y)

instance Monoid a => Monad ((,) a) where
  (u, x) >>= f = case f x of (v, y) -> (u <> v, y)

instance (Monoid a, Monoid b) => Applicative ((,,) a b) where
  pure x = (mempty, mempty, x)
  (a, b, f) <*> (a', b', x) = (a <> a', b <> b', f x)

instance (Monoid a, Monoid b) => Monad ((,,) a b) where
  (a, b, x) >>= f = case f x of (a', b', y) -> (a <> a', b <> b', y)

instance (Monoid a, Monoid b, Monoid c) => Applicative ((,,,) a b c) where
  pure x = (mempty, mempty, mempty, x)
  (a, b, c, f) <*> (a', b', c', x) = (a <> a', b <> b', c <> c', f x)

instance (Monoid a, Monoid b, Monoid c) => Monad ((,,,) a b c) where
  (a, b, c, x) >>= f = case f x of (a', b', c', y) -> (a <> a', b <> b', c <> c', y)

instance Functor NonEmpty where
  fmap f ~(x :| xs) = f x :| map f xs

instance Applicative NonEmpty where
  pure x = x :| []
  (<*>) = ap
  liftA2 = liftM2

instance Monad NonEmpty where
  ~(x :| xs) >>= f = y :| (ys ++ [z | x' <- xs, z <- elements (f x')])
    where
      y :| ys = f x
      elements ~(z :| zs) = z : zs
