-- A class has two instances for the same type. A `deriving` clause counts as one.
module Example where

data Colour = Red deriving Show

instance Show Colour where
  show Red = "red"
