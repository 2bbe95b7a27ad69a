-- Inside a match on a GADT constructor, some types are equal that are different outside, so a type
-- from outside cannot be inferred from what happens there. Give the function a signature.
{-# LANGUAGE GADTs #-}
module Example where

data Term a where
  Number :: Int -> Term Int

isZero (Number n) = n == 0
