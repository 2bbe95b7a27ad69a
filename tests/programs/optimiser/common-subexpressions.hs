-- max-allocation-kb: 40
-- A call is not repeated while its result is at hand, and a constructor that was taken apart is not made again.
largest :: [Integer] -> Integer
largest [] = 0
largest (x : xs)
  | x > largest xs = x
  | otherwise = largest xs + 1

{-# NOINLINE from #-}
from :: Bool -> [Int] -> [Int]
from _ [] = []
from parity (x : xs) = if even x == parity then x : xs else from parity xs

main :: IO ()
main = do
  print (largest [1 .. 14])
  print (sum [length (from (even n) [1, 2, 3, 4]) | n <- [1 .. 50000 :: Int]])
