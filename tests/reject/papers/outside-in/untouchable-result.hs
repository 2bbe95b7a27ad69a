-- The result type is untouchable under the only branch.
{-# LANGUAGE GADTs #-}
module Example where

data Tag a where
  IsBool :: Int -> Tag Bool
  Any    :: Tag a

positive t = case t of
  IsBool n -> n > 0 -- error
