-- An equality from one branch is not available in another.
{-# LANGUAGE GADTs #-}
module Example where

data Rep a where
  RInt  :: Rep Int
  RBool :: Rep Bool

zero :: Rep a -> a
zero RInt  = (0 :: Int)
zero RBool = (0 :: Int) -- error
