-- type: size :: Shape a -> a
-- type: applied :: Bool
-- type: first :: Term (a, b) -> Term a
{-# LANGUAGE DatatypeContexts, GADTs #-}
module Records where

data Shape a = Circle {width :: a} | Square {name :: String, width :: a} | Point

size shape = width shape

newtype Identity = Identity {run :: forall a. a -> a}

applied = run (Identity id) True

data Term a where
  Pair :: {left :: Term a, right :: Term b} -> Term (a, b)
  Swapped :: {right :: Term y, left :: Term x} -> Term (x, y)
  Hidden :: Show b => {hidden :: b, shown :: String} -> Term Int

first term = left term

data Ord a => Sorted a = Sorted {elements :: [a]} | Empty

empty :: Sorted (Int -> Int)
empty = Empty
