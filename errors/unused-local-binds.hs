-- A `let` or `where` defines something that is never used. Names that begin with an underscore are
-- exempt.
{-# OPTIONS_GHC -Wunused-local-binds #-}
module Example where

area :: Int -> Int
area side = side * side
  where perimeter = 4 * side
