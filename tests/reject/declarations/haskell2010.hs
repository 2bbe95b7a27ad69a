{-# LANGUAGE Haskell2010, ExplicitForAll, KindSignatures, GADTSyntax #-}
module Haskell2010 where

class Sized a where
  size :: a -> Int

class Convert a b -- error

class Nullary -- error

class Container a where
  member :: Eq a => a -> Bool -- error

instance Sized [Int] -- error

instance Sized (a, a) -- error

type Optional a = Maybe a

instance Sized (Optional a) -- error

type Constant a = Char

instance Sized (Constant a) -- error

instance Sized [a] => Sized (IO a) -- error

flexible :: Show [a] => a -> String -- error
flexible = undefined

higherRank :: (forall a. a -> a) -> Int -- error
higherRank = undefined

afterArrow :: Int -> forall a. a -- error
afterArrow = undefined

type Polymorphic = forall a. a -- error

type Printable a = Show a -- error

data Refined a where
  Refined :: Refined Int -- error

data Flagged (a :: Bool) -- error
