-- The pattern of a lambda or of a pattern binding does not match every value.
{-# OPTIONS_GHC -Wincomplete-uni-patterns #-}
module Example where

first :: [a] -> a
first = \(x : _) -> x
