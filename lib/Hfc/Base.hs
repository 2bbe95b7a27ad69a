{-# LANGUAGE NoImplicitPrelude, MagicHash, UnboxedTuples #-}

-- | Combinators, the classes from 'Functor' to 'Monad', and the list functions on which fusion rests.
--
-- = List fusion
--
-- The optimiser replaces @foldr cons nil (build producer)@ by @producer cons nil@, so that the list between them
-- is never made. The list functions of the library consume with 'foldr' and produce with 'build' for that reason.
module Hfc.Base
  ( -- * What every module needs
    module Hfc.Classes
  , Type, Constraint, type (~), Coercible, HasCallStack
  , Bool (..), Ordering (..), Char, String, Int, Word, Integer, Double, Float, Maybe (..), Either (..), IO
  , seq, error, errorWithoutStackTrace, undefined

    -- * Combinators
  , id, const, (.), flip, ($), ($!), until, asTypeOf, coerce, oneShot
  , fst, snd, curry, uncurry, maybe, either

    -- * Lists
  , foldr, build, augment, map, (++), IsString (..)

    -- * Functors and monads
  , Functor (..), Applicative (..), Monad (..), MonadFail (..), Alternative (..), MonadPlus (..)
  , (<$>), (=<<), join, when, unless, void, ap, liftM, liftM2, unIO
  ) where

import Hfc.Classes
import Hfc.Prim
import Hfc.Types

infixr 9 .
infixr 5 ++
infixl 4 <$, <$>, <*>, <*, *>
infixl 3 <|>
infixl 1 >>, >>=
infixr 1 =<<
infixr 0 $, $!

-- | The identity function.
id :: a -> a
id x = x

-- | The function that always gives its first argument.
const :: a -> b -> a
const x _ = x

-- | Composition: applies the second function, then the first.
(.) :: (b -> c) -> (a -> b) -> a -> c
f . g = \x -> f (g x)
{-# INLINE (.) #-}

-- | Swaps a function's first two arguments.
flip :: (a -> b -> c) -> b -> a -> c
flip f x y = f y x

-- | Application, at the lowest precedence.
($) :: (a -> b) -> a -> b
f $ x = f x
{-# INLINE ($) #-}

-- | Application that first evaluates the argument.
($!) :: (a -> b) -> a -> b
f $! x = x `seq` f x
{-# INLINE ($!) #-}

-- | Applies the function until the value passes the test.
until :: (a -> Bool) -> (a -> a) -> a -> a
until done next = go
  where
    go x = if done x then x else go (next x)

-- | The first argument, forced to have the type of the second.
asTypeOf :: a -> a -> a
asTypeOf = const

-- | Converts, at no cost, between types that differ only in their newtypes.
coerce :: Coercible a b => a -> b
coerce x = x

-- | Promises the optimiser that a lambda is called at most once, so that work may be moved into it.
oneShot :: (a -> b) -> a -> b
oneShot f = f

-- | The first component.
fst :: (a, b) -> a
fst (x, _) = x

-- | The second component.
snd :: (a, b) -> b
snd (_, y) = y

-- | Turns a function of a pair into a function of two arguments.
curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

-- | Turns a function of two arguments into a function of a pair, which is matched lazily.
uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f pair = f (fst pair) (snd pair)

-- | Applies the function to the contents of a 'Just', or gives the default.
maybe :: b -> (a -> b) -> Maybe a -> b
maybe fallback _ Nothing = fallback
maybe _ f (Just x) = f x

-- | Applies the first function to a 'Left' and the second to a 'Right'.
either :: (a -> c) -> (b -> c) -> Either a b -> c
either f _ (Left x) = f x
either _ g (Right y) = g y

-- | Replaces each @(:)@ of a list by the function, and its @[]@ by the value.
foldr :: (a -> b -> b) -> b -> [a] -> b
foldr cons nil list = go list
  where
    go [] = nil
    go (x : xs) = cons x (go xs)
{-# INLINE foldr #-}

-- | Makes a list from a producer that does not know which constructors it is using.
build :: forall a. (forall b. (a -> b -> b) -> b -> b) -> [a]
build producer = producer (:) []
{-# INLINE build #-}

-- | Like 'build', in front of an existing list.
augment :: forall a. (forall b. (a -> b -> b) -> b -> b) -> [a] -> [a]
augment producer rest = producer (:) rest
{-# INLINE augment #-}

-- | Applies a function to every element.
map :: (a -> b) -> [a] -> [b]
map f xs = build (\cons nil -> foldr (\x rest -> cons (f x) rest) nil xs)
{-# INLINE map #-}

-- | Appends two lists, in time proportional to the first.
(++) :: [a] -> [a] -> [a]
xs ++ ys = augment (\cons nil -> foldr cons nil xs) ys
{-# INLINE (++) #-}

-- | Types that a string literal can have under @OverloadedStrings@.
class IsString a where
  fromString :: String -> a

instance a ~ Char => IsString [a] where
  fromString text = text

-- | Types that hold or produce values, to which a function can be applied.
class Functor f where
  -- | Applies the function to every value, and keeps the structure.
  fmap :: (a -> b) -> f a -> f b

  -- | Replaces every value by the given one.
  (<$) :: a -> f b -> f a
  x <$ values = fmap (const x) values

  {-# MINIMAL fmap #-}

-- | Functors whose effects can be put in sequence.
class Functor f => Applicative f where
  -- | A value, with no effect.
  pure :: a -> f a

  -- | Applies the result of the first action to that of the second.
  (<*>) :: f (a -> b) -> f a -> f b
  (<*>) = liftA2 id

  -- | Combines the results of two actions.
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  liftA2 f x y = fmap f x <*> y

  -- | Performs both actions and keeps the second result.
  (*>) :: f a -> f b -> f b
  x *> y = (id <$ x) <*> y

  -- | Performs both actions and keeps the first result.
  (<*) :: f a -> f b -> f a
  x <* y = liftA2 const x y

  {-# MINIMAL pure, ((<*>) | liftA2) #-}

-- | Applicative functors in which an action may depend on the result of the one before.
class Applicative m => Monad m where
  -- | Performs the action, and passes its result to the function.
  (>>=) :: m a -> (a -> m b) -> m b

  -- | Performs both actions and keeps the second result.
  (>>) :: m a -> m b -> m b
  first >> second = first >>= \_ -> second

  -- | Another name for 'pure'.
  return :: a -> m a
  return = pure

  {-# MINIMAL (>>=) #-}

-- | Monads in which a pattern of a @do@ block may fail to match.
class Monad m => MonadFail m where
  fail :: String -> m a

-- | Applicative functors with failure and choice.
class Applicative f => Alternative f where
  -- | The action that fails.
  empty :: f a

  -- | A choice between two actions.
  (<|>) :: f a -> f a -> f a

  -- | One or more repetitions.
  some :: f a -> f [a]
  some action = atLeastOne
    where
      atLeastOne = liftA2 (:) action (atLeastOne <|> pure [])

  -- | Zero or more repetitions.
  many :: f a -> f [a]
  many action = anyNumber
    where
      anyNumber = liftA2 (:) action anyNumber <|> pure []

  {-# MINIMAL empty, (<|>) #-}

-- | Monads with failure and choice.
class (Alternative m, Monad m) => MonadPlus m where
  -- | Another name for 'empty'.
  mzero :: m a
  mzero = empty

  -- | Another name for '<|>'.
  mplus :: m a -> m a -> m a
  mplus = (<|>)

-- | 'fmap' as an operator.
(<$>) :: Functor f => (a -> b) -> f a -> f b
(<$>) = fmap

-- | '>>=' with its arguments swapped.
(=<<) :: Monad m => (a -> m b) -> m a -> m b
f =<< action = action >>= f

-- | Performs an action, and then the action that it gives.
join :: Monad m => m (m a) -> m a
join action = action >>= id

-- | Performs the action only if the condition holds.
when :: Applicative f => Bool -> f () -> f ()
when condition action = if condition then action else pure ()

-- | Performs the action only if the condition does not hold.
unless :: Applicative f => Bool -> f () -> f ()
unless condition action = if condition then pure () else action

-- | Discards the result.
void :: Functor f => f a -> f ()
void action = () <$ action

-- | '<*>' in terms of '>>='.
ap :: Monad m => m (a -> b) -> m a -> m b
ap mf mx = mf >>= \f -> mx >>= \x -> return (f x)

-- | 'fmap' in terms of '>>='.
liftM :: Monad m => (a1 -> r) -> m a1 -> m r
liftM f mx = mx >>= \x -> return (f x)

-- | 'liftA2' in terms of '>>='.
liftM2 :: Monad m => (a1 -> a2 -> r) -> m a1 -> m a2 -> m r
liftM2 f mx my = mx >>= \x -> my >>= \y -> return (f x y)

instance Functor [] where
  fmap = map

instance Applicative [] where
  pure x = [x]
  fs <*> xs = [f x | f <- fs, x <- xs]
  {-# INLINE (<*>) #-}
  liftA2 f xs ys = [f x y | x <- xs, y <- ys]
  {-# INLINE liftA2 #-}
  xs *> ys = [y | _ <- xs, y <- ys]
  {-# INLINE (*>) #-}

instance Monad [] where
  xs >>= f = [y | x <- xs, y <- f x]
  {-# INLINE (>>=) #-}
  (>>) = (*>)

instance MonadFail [] where
  fail _ = []

instance Alternative [] where
  empty = []
  (<|>) = (++)

instance MonadPlus []

instance Functor Maybe where
  fmap _ Nothing = Nothing
  fmap f (Just x) = Just (f x)

instance Applicative Maybe where
  pure = Just
  Nothing <*> _ = Nothing
  Just f <*> x = fmap f x
  Nothing *> _ = Nothing
  Just _ *> y = y

instance Monad Maybe where
  Nothing >>= _ = Nothing
  Just x >>= f = f x

instance MonadFail Maybe where
  fail _ = Nothing

instance Alternative Maybe where
  empty = Nothing
  Nothing <|> y = y
  x <|> _ = x

instance MonadPlus Maybe

instance Functor (Either a) where
  fmap _ (Left e) = Left e
  fmap f (Right x) = Right (f x)

instance Applicative (Either e) where
  pure = Right
  Left e <*> _ = Left e
  Right f <*> x = fmap f x
  Left e *> _ = Left e
  Right _ *> y = y

instance Monad (Either e) where
  Left e >>= _ = Left e
  Right x >>= f = f x

instance Functor ((->) r) where
  fmap = (.)

instance Applicative ((->) r) where
  pure = const
  f <*> g = \r -> f r (g r)
  liftA2 combine f g = \r -> combine (f r) (g r)

instance Monad ((->) r) where
  f >>= next = \r -> next (f r) r

instance Functor ((,) a) where
  fmap f (a, x) = (a, f x)

instance Functor ((,,) a b) where
  fmap f (a, b, x) = (a, b, f x)

instance Functor ((,,,) a b c) where
  fmap f (a, b, c, x) = (a, b, c, f x)

-- | An action as a function on the state token.
unIO :: IO a -> State# RealWorld -> (# State# RealWorld, a #)
unIO (IO action) = action

instance Functor IO where
  fmap = liftM

instance Applicative IO where
  pure x = IO (\s -> (# s, x #))
  (<*>) = ap
  liftA2 = liftM2
  (*>) = (>>)

instance Monad IO where
  IO action >>= next = IO (\s -> case action s of (# s', x #) -> unIO (next x) s')
