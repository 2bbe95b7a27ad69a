-- A class could be derived for a newtype either from the class's default methods or through the
-- underlying type. The defaults are used. Name a strategy to say which you mean.
{-# LANGUAGE DeriveAnyClass #-}
module Example where

class Named a where
  name :: a -> String
  name _ = "something"

newtype Age = Age Int deriving Named
