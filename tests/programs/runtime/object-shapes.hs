-- Objects and branches of unusual shapes survive collections: many constructors, cyclic constants and mutual closures.
module Main (main) where

import Data.List (foldl')

data Token = A | B Int | C | D !Int | E | F !Double | G | H !Int | I Token Token | J | K !Char !Float Token
  deriving (Eq, Ord, Show)

{-# NOINLINE token #-}
token :: Int -> Token
token n = case n `mod` 11 of
  0 -> A
  1 -> B n
  2 -> C
  3 -> D (n `mod` 300)
  4 -> E
  5 -> F (fromIntegral n)
  6 -> G
  7 -> H (n `mod` 300)
  8 -> I (token (n `div` 2)) (token (n `div` 3))
  9 -> J
  _ -> K (toEnum (n `mod` 500)) 0.5 (token (n `div` 5))

{-# NOINLINE sparse #-}
sparse :: Int -> Int
sparse n = case n of
  -9223372036854775808 -> 1
  -3 -> 2
  -2 -> 3
  -1 -> 4
  0 -> 5
  1 -> 6
  4294967296 -> 7
  9223372036854775807 -> 8
  _ -> 0

ping, pong :: [Int]
ping = 1 : pong
pong = 2 : sum (take 2 ping) : ping

{-# NOINLINE parity #-}
parity :: Double -> Int -> (Int -> Double, Int -> Double)
parity weight limit = (up, down)
  where
    up n = if n >= limit then weight else down (n + 1) + weight
    down n = if n >= limit then -weight else 2 * up (n + 1) - fromIntegral (length names)
    names = show (up limit, down limit)

{-# NOINLINE applyFive #-}
applyFive :: (Int -> Int -> Int -> Int -> Int -> Int) -> Int
applyFive f = f 1 2 3 4 5

main :: IO ()
main = do
  let tokens = map token [1 .. 40000]
  print (length (show tokens), maximum tokens, length (filter (< H 7) tokens), take 11 (drop 30000 tokens))
  print (map sparse [minBound, minBound + 1, -4, -3, -2, -1, 0, 1, 2, 4294967296, 4294967297, maxBound])
  print (take 7 ping)
  let functions = [parity (fromIntegral n) (n `mod` 9) | n <- [1 .. 20000]]
  print (foldl' (\s (f, _) -> s + f 0) 0 functions, foldl' (\s (_, g) -> s + g 1) 0 functions)
  let delayed = [if even n then \a b c d e -> n + a + b * c - d * e else const (const (const (+))) | n <- [1 .. 30000]]
  print (length delayed, sum (map applyFive delayed))
