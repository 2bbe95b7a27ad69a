-- A default signature may differ from its method's signature only in its context.
{-# LANGUAGE DefaultSignatures #-}
module Example where

class Named a where
  name :: a -> String
  default name :: Show a => a -> Int
  name = length . show
