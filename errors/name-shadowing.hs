-- A local variable has the name of one from an outer scope, which it hides. Since `let` is
-- recursive, this can make a loop where an update was meant.
{-# OPTIONS_GHC -Wname-shadowing #-}
module Example where

next :: Int -> Int
next n = let n = n + 1 in n
