-- Matching releases the dictionary that the constructor stores.
{-# LANGUAGE GADTs #-}
module Example where

data Shown a where
  Shown :: Show a => a -> Shown a

render :: Shown a -> String
render (Shown x) = show x
