-- | Functors whose effects can be put in sequence.
module Control.Applicative
  ( Applicative (..), Alternative (..), Const (..), WrappedMonad (..), WrappedArrow (..), ZipList (..)
  , (<$>), (<$), (<**>), liftA, liftA3, optional, asum
  ) where

import Control.Arrow
import Data.Functor.Const
import Hfc.Base (Alternative (..), MonadPlus (..), ap, liftM)
import Hfc.Foldable (asum)

infixl 4 <**>

-- | Like '<*>', but the argument's action comes first.
(<**>) :: Applicative f => f a -> f (a -> b) -> f b
(<**>) = liftA2 (\x f -> f x)

-- | 'fmap' in terms of '<*>'.
liftA :: Applicative f => (a -> b) -> f a -> f b
liftA f x = pure f <*> x

-- | Combines the results of three actions.
liftA3 :: Applicative f => (a -> b -> c -> d) -> f a -> f b -> f c -> f d
liftA3 f x y z = liftA2 f x y <*> z

-- | The action, or nothing.
optional :: Alternative f => f a -> f (Maybe a)
optional action = Just <$> action <|> pure Nothing

-- | Lists that combine by position and not in every way.
newtype ZipList a = ZipList {getZipList :: [a]}
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

instance Applicative ZipList where
  pure = ZipList . repeat
  liftA2 f (ZipList xs) (ZipList ys) = ZipList (zipWith f xs ys)

-- | The first list, and then the part of the second that reaches beyond it.
instance Alternative ZipList where
  empty = ZipList []
  ZipList xs <|> ZipList ys = ZipList (overlay xs ys)
    where
      overlay [] rest = rest
      overlay (x : more) under = x : overlay more (drop 1 under)

-- | A monad, with its other instances defined from '>>='.
newtype WrappedMonad m a = WrapMonad {unwrapMonad :: m a}

instance Monad m => Functor (WrappedMonad m) where
  fmap = liftM

instance Monad m => Applicative (WrappedMonad m) where
  pure = WrapMonad . return
  (<*>) = ap

instance Monad m => Monad (WrappedMonad m) where
  WrapMonad action >>= next = WrapMonad (action >>= unwrapMonad . next)

instance MonadPlus m => Alternative (WrappedMonad m) where
  empty = WrapMonad mzero
  WrapMonad x <|> WrapMonad y = WrapMonad (mplus x y)

-- | An arrow with a fixed input, as an applicative functor.
newtype WrappedArrow a b c = WrapArrow {unwrapArrow :: a b c}

instance Arrow a => Functor (WrappedArrow a b) where
  fmap f (WrapArrow x) = WrapArrow (x >>^ f)

instance Arrow a => Applicative (WrappedArrow a b) where
  pure x = WrapArrow (arr (const x))
  liftA2 f (WrapArrow x) (WrapArrow y) = WrapArrow (x &&& y >>^ uncurry f)

instance (ArrowZero a, ArrowPlus a) => Alternative (WrappedArrow a b) where
  empty = WrapArrow zeroArrow
  WrapArrow x <|> WrapArrow y = WrapArrow (x <+> y)
