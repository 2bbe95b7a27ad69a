-- Even when one solution looks unique, a later family instance could add another.
{-# LANGUAGE GADTs #-}
module Example where

data Tag a where
  IsBool :: Int -> Tag Bool
  Any    :: Tag a

payload t = case t of
  IsBool n -> n -- error
