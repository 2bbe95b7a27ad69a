-- Two incomparable types fit, so none is inferred.
{-# LANGUAGE GADTs #-}
module Example where

data Tag a where
  IsBool :: Int -> Tag Bool
  Any    :: Tag a

pick (IsBool n) _ = n > 0 -- error
pick Any        r = r
