-- | Computations with an input and an output, after John Hughes's /Generalising Monads to Arrows/.
module Control.Arrow
  ( Arrow (..), Kleisli (..), returnA, (^>>), (>>^), (>>>), (<<<), (<<^), (^<<)
  , ArrowZero (..), ArrowPlus (..), ArrowChoice (..), ArrowApply (..), ArrowMonad (..), leftApp, ArrowLoop (..)
  ) where

import Control.Category (Category, (<<<), (>>>))
import Control.Category qualified as Category
import Hfc.Base (Alternative (..), MonadPlus (..))
import Hfc.Fix

infixr 5 <+>
infixr 3 ***, &&&
infixr 2 +++, |||
infixr 1 ^>>, >>^, ^<<, <<^

-- | Categories that include all functions, and can act on one part of a pair.
class Category a => Arrow a where
  -- | A function as an arrow.
  arr :: (b -> c) -> a b c

  -- | Acts on the first component, and passes the second on.
  first :: a b c -> a (b, d) (c, d)
  first f = f *** Category.id

  -- | Acts on the second component, and passes the first on.
  second :: a b c -> a (d, b) (d, c)
  second f = Category.id *** f

  -- | Acts on each component with its own arrow.
  (***) :: a b c -> a b' c' -> a (b, b') (c, c')
  f *** g = first f >>> arr exchange >>> first g >>> arr exchange
    where
      exchange :: (x, y) -> (y, x)
      exchange ~(x, y) = (y, x)

  -- | Gives the input to both arrows.
  (&&&) :: a b c -> a b c' -> a b (c, c')
  f &&& g = arr (\x -> (x, x)) >>> f *** g

  {-# MINIMAL arr, (first | (***)) #-}

-- | Arrows that can fail.
class Arrow a => ArrowZero a where
  zeroArrow :: a b c

-- | Arrows with a choice between two.
class ArrowZero a => ArrowPlus a where
  (<+>) :: a b c -> a b c -> a b c

-- | Arrows that can act on one side of an 'Either'.
class Arrow a => ArrowChoice a where
  -- | Acts on a 'Left', and passes a 'Right' on.
  left :: a b c -> a (Either b d) (Either c d)
  left f = f +++ Category.id

  -- | Acts on a 'Right', and passes a 'Left' on.
  right :: a b c -> a (Either d b) (Either d c)
  right f = Category.id +++ f

  -- | Acts on each side with its own arrow.
  (+++) :: a b c -> a b' c' -> a (Either b b') (Either c c')
  f +++ g = left f >>> arr (either Right Left) >>> left g >>> arr (either Right Left)

  -- | Like '+++', and forgets which side it was.
  (|||) :: a b d -> a c d -> a (Either b c) d
  f ||| g = f +++ g >>> arr (either id id)

  {-# MINIMAL left | (+++) #-}

-- | Arrows that can run an arrow that they receive.
class Arrow a => ArrowApply a where
  app :: a (a b c, b) c

-- | Arrows that can feed part of their output back, lazily.
class Arrow a => ArrowLoop a where
  loop :: a (b, d) (c, d) -> a b c

-- | The arrow that passes its input on.
returnA :: Arrow a => a b b
returnA = Category.id

-- | A function, then an arrow.
(^>>) :: Arrow a => (b -> c) -> a c d -> a b d
f ^>> g = arr f >>> g

-- | An arrow, then a function.
(>>^) :: Arrow a => a b c -> (c -> d) -> a b d
f >>^ g = f >>> arr g

-- | '^>>' with its arguments swapped.
(<<^) :: Arrow a => a c d -> (b -> c) -> a b d
g <<^ f = f ^>> g

-- | '>>^' with its arguments swapped.
(^<<) :: Arrow a => (c -> d) -> a b c -> a b d
g ^<< f = f >>^ g

-- | A definition of 'left' in terms of 'app'.
leftApp :: ArrowApply a => a b c -> a (Either b d) (Either c d)
leftApp f = either (\x -> (const x ^>> f >>^ Left, ())) (\y -> (arr (const (Right y)), ())) ^>> app

instance Arrow (->) where
  arr f = f
  (f *** g) ~(x, y) = (f x, g y)

instance ArrowChoice (->) where
  f +++ g = either (Left . f) (Right . g)
  (|||) = either

instance ArrowApply (->) where
  app (f, x) = f x

instance ArrowLoop (->) where
  loop f x = let (y, feedback) = f (x, feedback) in y

-- | A function that gives an action, as an arrow.
newtype Kleisli m a b = Kleisli {runKleisli :: a -> m b}

instance Functor m => Functor (Kleisli m a) where
  fmap f (Kleisli g) = Kleisli (fmap f . g)

instance Applicative m => Applicative (Kleisli m a) where
  pure x = Kleisli (\_ -> pure x)
  Kleisli f <*> Kleisli g = Kleisli (\x -> f x <*> g x)

instance Alternative m => Alternative (Kleisli m a) where
  empty = Kleisli (const empty)
  Kleisli f <|> Kleisli g = Kleisli (\x -> f x <|> g x)

instance Monad m => Monad (Kleisli m a) where
  Kleisli f >>= next = Kleisli (\x -> f x >>= \y -> runKleisli (next y) x)

instance MonadPlus m => MonadPlus (Kleisli m a)

instance Monad m => Category (Kleisli m) where
  id = Kleisli return
  Kleisli g . Kleisli f = Kleisli (\x -> f x >>= g)

instance Monad m => Arrow (Kleisli m) where
  arr f = Kleisli (return . f)
  first (Kleisli f) = Kleisli (\ ~(x, other) -> f x >>= \y -> return (y, other))
  second (Kleisli f) = Kleisli (\ ~(other, x) -> f x >>= \y -> return (other, y))

instance MonadPlus m => ArrowZero (Kleisli m) where
  zeroArrow = Kleisli (const mzero)

instance MonadPlus m => ArrowPlus (Kleisli m) where
  Kleisli f <+> Kleisli g = Kleisli (\x -> f x `mplus` g x)

instance Monad m => ArrowChoice (Kleisli m) where
  f +++ g = (f >>^ Left) ||| (g >>^ Right)
  Kleisli f ||| Kleisli g = Kleisli (either f g)

instance Monad m => ArrowApply (Kleisli m) where
  app = Kleisli (\(Kleisli f, x) -> f x)

instance MonadFix m => ArrowLoop (Kleisli m) where
  loop (Kleisli f) = Kleisli (\x -> fst <$> mfix (\output -> f (x, snd output)))

-- | An arrow without an input, as an action.
newtype ArrowMonad a b = ArrowMonad (a () b)

instance Arrow a => Functor (ArrowMonad a) where
  fmap f (ArrowMonad action) = ArrowMonad (action >>^ f)

instance Arrow a => Applicative (ArrowMonad a) where
  pure x = ArrowMonad (arr (const x))
  ArrowMonad f <*> ArrowMonad x = ArrowMonad (f &&& x >>^ uncurry id)

instance ArrowApply a => Monad (ArrowMonad a) where
  ArrowMonad action >>= next = ArrowMonad (action >>> (\x -> case next x of ArrowMonad rest -> (rest, ())) ^>> app)

instance ArrowPlus a => Alternative (ArrowMonad a) where
  empty = ArrowMonad zeroArrow
  ArrowMonad x <|> ArrowMonad y = ArrowMonad (x <+> y)

instance (ArrowApply a, ArrowPlus a) => MonadPlus (ArrowMonad a)
