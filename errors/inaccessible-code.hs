-- Matching this constructor would prove two different types equal, so the clause can never be
-- reached.
{-# LANGUAGE GADTs #-}
module Example where

data Term a where
  Number :: Int -> Term Int
  Truth :: Bool -> Term Bool

number :: Term Int -> Int
number (Number n) = n
number (Truth _) = 0
