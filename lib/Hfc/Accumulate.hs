-- | The applicative functors that turn a traversal into a map, a fold, or a map with a state.
module Hfc.Accumulate (Plain (..), Summary (..), Rightwards (..), Leftwards (..), Stateful (..)) where

-- | No effect.
newtype Plain a = Plain {runPlain :: a}

instance Functor Plain where
  fmap f (Plain x) = Plain (f x)

instance Applicative Plain where
  pure = Plain
  Plain f <*> Plain x = Plain (f x)

-- | A monoid's value, and no result.
newtype Summary m a = Summary {runSummary :: m}

instance Functor (Summary m) where
  fmap _ (Summary m) = Summary m

instance Monoid m => Applicative (Summary m) where
  pure _ = Summary mempty
  Summary m <*> Summary n = Summary (m <> n)

-- | A state that is passed, lazily, from left to right.
newtype Rightwards s a = Rightwards {runRightwards :: s -> (s, a)}

instance Functor (Rightwards s) where
  fmap f (Rightwards step) = Rightwards (\s -> let (s', x) = step s in (s', f x))

instance Applicative (Rightwards s) where
  pure x = Rightwards (\s -> (s, x))
  liftA2 f (Rightwards left) (Rightwards right) = Rightwards $ \s ->
    let (s', x) = left s
        (s'', y) = right s'
     in (s'', f x y)

-- | A state that is passed, lazily, from right to left.
newtype Leftwards s a = Leftwards {runLeftwards :: s -> (s, a)}

instance Functor (Leftwards s) where
  fmap f (Leftwards step) = Leftwards (runRightwards (fmap f (Rightwards step)))

instance Applicative (Leftwards s) where
  pure x = Leftwards (\s -> (s, x))
  liftA2 f (Leftwards left) (Leftwards right) =
    Leftwards (runRightwards (liftA2 (flip f) (Rightwards right) (Rightwards left)))

-- | A state that is passed from left to right through the actions of a monad.
newtype Stateful s m a = Stateful {runStateful :: s -> m (s, a)}

instance Functor m => Functor (Stateful s m) where
  fmap f (Stateful step) = Stateful (fmap (fmap f) . step)

instance Monad m => Applicative (Stateful s m) where
  pure x = Stateful (\s -> return (s, x))
  liftA2 f (Stateful left) (Stateful right) = Stateful $ \s -> do
    (s', x) <- left s
    (s'', y) <- right s'
    return (s'', f x y)
