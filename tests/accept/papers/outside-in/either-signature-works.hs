-- With a signature, each of the two incomparable types checks.
{-# LANGUAGE GADTs #-}
module Example where

data Tag a where
  IsBool :: Int -> Tag Bool
  Any    :: Tag a

narrow :: Tag a -> Bool -> Bool
narrow (IsBool n) _ = n > 0
narrow Any        r = r

wide :: Tag a -> a -> a
wide (IsBool n) _ = n > 0
wide Any        r = r
