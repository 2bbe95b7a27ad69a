-- A constructor may state its index as an equality constraint.
{-# LANGUAGE GADTs #-}
module Example where

data Rep a where
  RInt  :: (a ~ Int)  => Rep a
  RBool :: (a ~ Bool) => Rep a

flipIt :: Rep a -> a -> a
flipIt RInt  n = negate n
flipIt RBool b = not b
