-- Each branch may use the equality that its constructor brings.
{-# LANGUAGE GADTs #-}
module Example where

data Rep a where
  RInt  :: Rep Int
  RBool :: Rep Bool

zero :: Rep a -> a
zero RInt  = 0
zero RBool = False
