-- Some values match none of the patterns, and would make the program fail when it runs. The message
-- shows one.
{-# OPTIONS_GHC -Wincomplete-patterns #-}
module Example where

first :: [a] -> a
first (x : _) = x
