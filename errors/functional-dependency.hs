-- A class says that some of its arguments determine others, and a constraint disagrees with an
-- instance or with another constraint about them.
{-# LANGUAGE FunctionalDependencies #-}
module Example where

class Container c e | c -> e where
  first :: c -> e

instance Container [a] a where
  first = head

initial :: Bool
initial = first "text"
