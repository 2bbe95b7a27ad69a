-- Every operation on integers of every sign and of lengths around the limb boundaries, and exact floating point.
module Main (main) where

import Data.Bits
import Data.List (foldl')

samples :: [Integer]
samples = 0 : [sign * (2 ^ bits + offset) | bits <- [1, 62, 63, 64, 65, 127, 128, 192, 700 :: Int], offset <- [-1, 0, 1], sign <- [1, -1]]
  ++ [3 ^ (900 :: Int), -(7 ^ (333 :: Int)), 10 ^ (400 :: Int)]

digest :: Show a => [a] -> Int
digest = foldl' (\h c -> (h * 131 + fromEnum c) `mod` 1000000007) 0 . show

noise :: [Integer]
noise = iterate (\x -> (x * 6364136223846793005 + 1442695040888963407) `mod` 2 ^ (64 :: Int)) 1

main :: IO ()
main = do
  let pairs = [(a, b) | a <- samples, b <- samples]
      nonzero = filter ((/= 0) . snd) pairs
  print [digest (map (uncurry op) pairs) | op <- [(+), (-), (*), gcd, (.&.), (.|.), xor]]
  print [digest (map (uncurry op) nonzero) | op <- [quot, rem, div, mod]]
  print [digest (map (uncurry op) nonzero) | op <- [quotRem, divMod]]
  print (digest (map (uncurry compare) pairs))
  print (digest [(shiftL a n, shiftR a n, testBit a n) | a <- samples, n <- [0, 1, 63, 64, 65, 128, 1000]])
  print (digest [(a ^ (5 :: Int), complement a, popCount a, fromInteger a :: Int, read (show a) == a) | a <- samples])
  print (digest [(fromRational (fromInteger a / 3) :: Double, fromRational (fromInteger a / 3) :: Float) | a <- samples])
  print (digest [encodeFloat (x `shiftR` 11) e :: Double | (x, e) <- zip noise [-1130 .. 975]])
  print (digest [encodeFloat (x `shiftR` 40) e :: Float | (x, e) <- zip (take 3000 noise) (cycle [-175 .. 105])])
  print (digest [encodeFloat (x `shiftR` 11) e :: Double | (x, e) <- zip (take 3000 noise) (cycle [-12 .. 80])])
  print (digest [(2 ^^ e :: Double, 2 ^^ e :: Float, 10 ^^ e :: Double, 10 ^^ e :: Float) | e <- [-130 .. 130 :: Int]])
  let huge = 3 ^ (300000 :: Int) + 1 :: Integer
      other = 7 ^ (110000 :: Int) - 1
  print (digest [huge * other `mod` (10 ^ (30 :: Int) + 57), huge `div` other `mod` 1000003, gcd huge other])
