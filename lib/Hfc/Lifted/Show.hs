-- | 'Show' for type constructors, given how to show their elements.
module Hfc.Lifted.Show (Show1 (..), showsPrec1, Show2 (..), showsPrec2, showsUnaryWith, showsBinaryWith) where

import Hfc.Monoid (NonEmpty (..))
import Hfc.Show (showListWith, showTuple)

-- | 'Show' for a constructor of one argument, given 'showsPrec' and 'showList' for the elements.
class Show1 f where
  liftShowsPrec :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> f a -> ShowS

  liftShowList :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> [f a] -> ShowS
  liftShowList one list = showListWith (liftShowsPrec one list 0)

-- | 'Show' for a constructor of two arguments.
class Show2 f where
  liftShowsPrec2
    :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) -> Int -> f a b -> ShowS

  liftShowList2 :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) -> [f a b] -> ShowS
  liftShowList2 one list one' list' = showListWith (liftShowsPrec2 one list one' list' 0)

-- | A definition of 'showsPrec'.
showsPrec1 :: (Show1 f, Show a) => Int -> f a -> ShowS
showsPrec1 = liftShowsPrec showsPrec showList

-- | A definition of 'showsPrec'.
showsPrec2 :: (Show2 f, Show a, Show b) => Int -> f a b -> ShowS
showsPrec2 = liftShowsPrec2 showsPrec showList showsPrec showList

-- | Shows the named constructor with one argument.
showsUnaryWith :: (Int -> a -> ShowS) -> String -> Int -> a -> ShowS
showsUnaryWith one name d x = showParen (d > 10) (showString name . showChar ' ' . one 11 x)

-- | Shows the named constructor with two arguments.
showsBinaryWith :: (Int -> a -> ShowS) -> (Int -> b -> ShowS) -> String -> Int -> a -> b -> ShowS
showsBinaryWith one other name d x y = showParen (d > 10) (showsUnaryWith one name 0 x . showChar ' ' . other 11 y)

instance Show1 [] where
  liftShowsPrec _ list _ = list

instance Show1 Maybe where
  liftShowsPrec one _ d = maybe (showString "Nothing") (showsUnaryWith one "Just" d)

instance Show1 NonEmpty where
  liftShowsPrec one list d (x :| xs) = showParen (d > 5) (one 6 x . showString " :| " . list xs)

instance Show2 (,) where
  liftShowsPrec2 one _ other _ _ (x, y) = showTuple [one 0 x, other 0 y]

instance Show a => Show1 ((,) a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Show2 Either where
  liftShowsPrec2 one _ other _ d = either (showsUnaryWith one "Left" d) (showsUnaryWith other "Right" d)

instance Show a => Show1 (Either a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList
