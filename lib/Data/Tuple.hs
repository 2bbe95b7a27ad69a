-- | Pairs, and the tuple with one component.
module Data.Tuple (Solo (..), getSolo, fst, snd, curry, uncurry, swap) where

-- | The tuple with one component. Unlike a newtype it is a box, so evaluating it leaves its contents alone.
data Solo a = MkSolo a
  deriving (Eq, Ord, Bounded, Show, Read, Functor, Foldable, Traversable)

instance Applicative Solo where
  pure = MkSolo
  MkSolo f <*> MkSolo x = MkSolo (f x)

instance Monad Solo where
  MkSolo x >>= f = f x

instance Semigroup a => Semigroup (Solo a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (Solo a) where
  mempty = MkSolo mempty

-- | The only component.
getSolo :: Solo a -> a
getSolo (MkSolo x) = x

-- | Exchanges the components.
swap :: (a, b) -> (b, a)
swap (x, y) = (y, x)
