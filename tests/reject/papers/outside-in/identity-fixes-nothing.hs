-- Passing the match to a polymorphic function does not fix its type.
{-# LANGUAGE GADTs #-}
module Example where

data Tag a where
  IsBool :: Int -> Tag Bool
  Any    :: Tag a

same x = x

positive t = same (case t of IsBool n -> n > 0) -- error
