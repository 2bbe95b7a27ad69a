-- An instance breaks its class's functional dependency: a variable on the determined side does not
-- appear on the determining side.
{-# LANGUAGE FunctionalDependencies #-}
module Example where

class Container c e | c -> e

instance Container [a] b
