{-# LANGUAGE GADTs #-}
-- What uses a broken declaration is not blamed for it, and independent errors are still found.
module NoCascades where

data Colour = Red | Green

instance Show Colour where
  show Red = "red"
 show Green = "green" -- error

instance Eq Colour (==) = undefined -- error

data Broken = Broken [Int -- error

data Term a where
  Number :: Int -> Term Int

evaluate Term a -> a -- error
evaluate (Number n) = n

double :: Int -> Int
 double n = 2 * n -- error

quoted = "a" ++ ) " -- error

forgotten do -- error
  print ()

uses = (show Red, Red == Green, Broken [], evaluate (Number 1), double 1, quoted, forgotten)

once = do
  print unknown -- error
  print unknown

mistyped :: Int
mistyped = 'a' -- error
