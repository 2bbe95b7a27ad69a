-- A deriving clause does not say `stock`, `newtype`, `anyclass` or `via`, so the strategy depends
-- on the class and on the extensions in force.
{-# OPTIONS_GHC -Wmissing-deriving-strategies #-}
module Example where

newtype Age = Age Int deriving Eq
