module Orders where

data Colour = Red | Green

data Order = Order {count :: Int, colours :: [Colour]}
  deriving Show
