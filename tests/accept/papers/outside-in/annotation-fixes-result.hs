-- type: positive :: Tag a -> Bool
-- An annotation outside the match fixes the untouchable variable.
{-# LANGUAGE GADTs #-}
module Example where

data Tag a where
  IsBool :: Int -> Tag Bool
  Any    :: Tag a

positive t = (case t of IsBool n -> n > 0) :: Bool
