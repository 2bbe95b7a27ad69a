-- | Pairs, and the tuple with one component.
module Data.Tuple (Solo (..), getSolo, fst, snd, curry, uncurry, swap) where

import Data.Functor.Classes
import Hfc.Fix

-- | The tuple with one component. Unlike a newtype it is a box, so evaluating it leaves its contents alone.
data Solo a = MkSolo a
  deriving (Eq, Ord, Bounded, Show, Read, Functor, Foldable, Traversable)

instance Applicative Solo where
  pure = MkSolo
  MkSolo f <*> MkSolo x = MkSolo (f x)

instance Monad Solo where
  MkSolo x >>= f = f x

instance MonadFix Solo where
  mfix f = fix (f . getSolo)

instance Eq1 Solo where
  liftEq same (MkSolo x) (MkSolo y) = same x y

instance Ord1 Solo where
  liftCompare order (MkSolo x) (MkSolo y) = order x y

instance Show1 Solo where
  liftShowsPrec one _ d (MkSolo x) = showsUnaryWith one "MkSolo" d x

instance Read1 Solo where
  liftReadPrec one _ = readData (readUnaryWith one "MkSolo" MkSolo)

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
