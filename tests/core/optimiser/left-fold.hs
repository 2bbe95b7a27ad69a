-- flags: --stage final --hide-types --hide-coercions
-- A fused left fold is a loop over unboxed numbers.
module LeftFold (sumOfSquares) where

sumOfSquares :: Int -> Int
sumOfSquares n = sum [x * x | x <- [1 .. n]]
