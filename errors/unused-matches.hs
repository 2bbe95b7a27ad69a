-- A pattern binds a variable that is never used. Names that begin with an underscore are exempt.
{-# OPTIONS_GHC -Wunused-matches #-}
module Example where

add :: Int -> Int -> Int
add x y = x + x
