{-# LANGUAGE NoImplicitPrelude #-}

-- | Containers whose elements can be combined into one value.
module Hfc.Foldable
  ( Foldable (..)
  , foldrM, foldlM, traverse_, for_, mapM_, forM_, sequenceA_, sequence_, asum, msum
  , concat, concatMap, and, or, any, all, maximumBy, minimumBy, notElem, find
  , reduce
  ) where

import Hfc.Base hiding (foldr)
import Hfc.Base qualified as List (foldr)
import Hfc.List qualified as List
import Hfc.Monoid
import Hfc.Num

infix 4 `elem`, `notElem`

-- | Containers that can be taken apart one element at a time, from left to right.
class Foldable t where
  -- | Combines the elements with their monoid.
  fold :: Monoid m => t m -> m
  fold = foldMap id

  -- | Maps each element into a monoid and combines the results.
  foldMap :: Monoid m => (a -> m) -> t a -> m
  foldMap f = foldr (\x rest -> f x `mappend` rest) mempty
  {-# INLINE foldMap #-}

  -- | Like 'foldMap', but from the left and strict in the accumulator.
  foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldMap' f = foldl' (\total x -> total <> f x) mempty

  -- | @foldr f z@ turns the elements @x1, x2, ...@ into @f x1 (f x2 (... z))@.
  foldr :: (a -> b -> b) -> b -> t a -> b
  foldr f z xs = case foldMap (\x -> Steps (f x)) xs of Steps run -> run z

  -- | Like 'foldr', but strict in the accumulator.
  foldr' :: (a -> b -> b) -> b -> t a -> b
  foldr' f z xs = foldl (\continue x total -> continue $! f x total) id xs z

  -- | @foldl f z@ turns the elements @x1, x2, ...@ into @... (f (f z x1) x2) ...@.
  foldl :: (b -> a -> b) -> b -> t a -> b
  foldl f z xs = case foldMap (\x -> ReversedSteps (\total -> f total x)) xs of ReversedSteps run -> run z

  -- | Like 'foldl', but strict in the accumulator, so that it runs in constant space.
  foldl' :: (b -> a -> b) -> b -> t a -> b
  foldl' f z xs = foldr (\x continue -> oneShot (\total -> continue $! f total x)) id xs z

  -- | Like 'foldr', starting from the last element.
  foldr1 :: (a -> a -> a) -> t a -> a
  foldr1 f xs = orEmpty "foldr1" (foldr (\x rest -> Just (maybe x (f x) rest)) Nothing xs)

  -- | Like 'foldl', starting from the first element.
  foldl1 :: (a -> a -> a) -> t a -> a
  foldl1 f xs = orEmpty "foldl1" (foldl (\sofar x -> Just (maybe x (`f` x) sofar)) Nothing xs)

  -- | The elements, from left to right.
  toList :: t a -> [a]
  toList xs = build (\cons nil -> foldr cons nil xs)
  {-# INLINE toList #-}

  -- | Whether there are no elements.
  null :: t a -> Bool
  null = foldr (\_ _ -> False) True

  -- | The number of elements.
  length :: t a -> Int
  length = foldl' (\count _ -> count + 1) 0

  -- | Whether the value is one of the elements.
  elem :: Eq a => a -> t a -> Bool
  elem x = any (x ==)

  -- | The largest element. Of equal ones the default gives the first, though a list gives the last.
  maximum :: Ord a => t a -> a
  maximum = reduce "maximum" (\x y -> if x >= y then x else y)

  -- | The smallest element.
  minimum :: Ord a => t a -> a
  minimum = reduce "minimum" (\x y -> if x <= y then x else y)

  -- | The sum of the elements.
  sum :: Num a => t a -> a
  sum = foldl' (+) 0

  -- | The product of the elements.
  product :: Num a => t a -> a
  product = foldl' (*) 1

  {-# MINIMAL foldMap | foldr #-}

-- | Functions under composition, which turn 'foldMap' into 'foldr'.
newtype Steps a = Steps (a -> a)

instance Semigroup (Steps a) where
  Steps f <> Steps g = Steps (\x -> f (g x))

instance Monoid (Steps a) where
  mempty = Steps id

-- | Functions under reversed composition, which turn 'foldMap' into 'foldl'.
newtype ReversedSteps a = ReversedSteps (a -> a)

instance Semigroup (ReversedSteps a) where
  ReversedSteps f <> ReversedSteps g = ReversedSteps (\x -> g (f x))

instance Monoid (ReversedSteps a) where
  mempty = ReversedSteps id

-- | The result of a fold that needs an element, or the error of the function so named.
orEmpty :: String -> Maybe a -> a
orEmpty _ (Just x) = x
orEmpty name Nothing = errorWithoutStackTrace (name ++ ": empty structure")

-- | A strict left fold that starts from the first element.
reduce :: Foldable t => String -> (a -> a -> a) -> t a -> a
reduce name f xs = orEmpty name (foldl' (List.fromFirst f) Nothing xs)
{-# INLINE reduce #-}

instance Foldable [] where
  foldMap f xs = mconcat (map f xs)
  {-# INLINE foldMap #-}
  fold = mconcat
  foldr = List.foldr
  foldl = List.foldl
  foldl' = List.foldl'
  foldr1 = List.foldr1
  foldl1 = List.foldl1
  toList xs = xs
  null = List.null
  length = List.length
  elem = List.elem
  maximum = List.maximum
  minimum = List.minimum
  sum = List.sum
  product = List.product

instance Foldable NonEmpty where
  foldMap f ~(x :| xs) = f x `mappend` foldMap f xs
  foldr f z ~(x :| xs) = f x (List.foldr f z xs)
  foldl f z (x :| xs) = List.foldl f (f z x) xs
  foldr1 f (x :| xs) = List.foldr1 f (x : xs)
  foldl1 f (x :| xs) = List.foldl f x xs
  toList ~(x :| xs) = x : xs

instance Foldable Maybe where
  foldMap = maybe mempty
  foldr f z = maybe z (`f` z)
  foldl f z = maybe z (f z)

instance Foldable (Either a) where
  foldMap = either (const mempty)
  foldr f z = either (const z) (`f` z)

instance Foldable ((,) a) where
  foldMap f (_, y) = f y
  foldr f z (_, y) = f y z
  length _ = 1
  null _ = False

-- | A fold whose steps are actions, performed from right to left.
foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM f z xs = foldl (\continue x total -> f x total >>= continue) return xs z

-- | A fold whose steps are actions, performed from left to right.
foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldlM f z xs = foldr (\x continue -> oneShot (\total -> f total x >>= continue)) return xs z
{-# INLINE foldlM #-}

-- | Performs an action for each element, and ignores the results.
traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
traverse_ f xs = foldr (\x rest -> f x *> rest) (pure ()) xs
{-# INLINE traverse_ #-}

-- | 'traverse_' with its arguments swapped.
for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
for_ xs f = traverse_ f xs
{-# INLINE for_ #-}

-- | 'traverse_' for monads.
mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ f xs = foldr (\x rest -> f x >> rest) (return ()) xs
{-# INLINE mapM_ #-}

-- | 'mapM_' with its arguments swapped.
forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ xs f = mapM_ f xs
{-# INLINE forM_ #-}

-- | Performs the actions from left to right, and ignores the results.
sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
sequenceA_ actions = foldr (*>) (pure ()) actions
{-# INLINE sequenceA_ #-}

-- | 'sequenceA_' for monads.
sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ actions = foldr (>>) (return ()) actions
{-# INLINE sequence_ #-}

-- | Combines the alternatives with '<|>'.
asum :: (Foldable t, Alternative f) => t (f a) -> f a
asum alternatives = foldr (<|>) empty alternatives
{-# INLINE asum #-}

-- | 'asum' for monads.
msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum alternatives = asum alternatives
{-# INLINE msum #-}

-- | Appends all the lists.
concat :: Foldable t => t [a] -> [a]
concat xss = build (\cons nil -> foldr (\xs rest -> List.foldr cons rest xs) nil xss)
{-# INLINE concat #-}

-- | Maps each element to a list and appends the results.
concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f xs = build (\cons nil -> foldr (\x rest -> List.foldr cons rest (f x)) nil xs)
{-# INLINE concatMap #-}

-- | Whether every element is 'True'.
and :: Foldable t => t Bool -> Bool
and xs = foldr (&&) True xs
{-# INLINE and #-}

-- | Whether some element is 'True'.
or :: Foldable t => t Bool -> Bool
or xs = foldr (||) False xs
{-# INLINE or #-}

-- | Whether some element passes the test.
any :: Foldable t => (a -> Bool) -> t a -> Bool
any p xs = foldr (\x rest -> p x || rest) False xs
{-# INLINE any #-}

-- | Whether every element passes the test.
all :: Foldable t => (a -> Bool) -> t a -> Bool
all p xs = foldr (\x rest -> p x && rest) True xs
{-# INLINE all #-}

-- | The largest element under a comparison; the last of them if there is a tie.
maximumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order xs = reduce "maximumBy" (\x y -> case order x y of GT -> x; _ -> y) xs
{-# INLINE maximumBy #-}

-- | The smallest element under a comparison; the first of them if there is a tie.
minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
minimumBy order xs = reduce "minimumBy" (\x y -> case order x y of GT -> y; _ -> x) xs
{-# INLINE minimumBy #-}

-- | The negation of 'elem'.
notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem x xs = not (x `elem` xs)
{-# INLINE notElem #-}

-- | The leftmost element that passes the test.
find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find p xs = foldr (\x rest -> if p x then Just x else rest) Nothing xs
{-# INLINE find #-}
