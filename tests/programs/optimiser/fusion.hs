-- max-allocation-kb: 40
-- stress: no
-- Pipelines of list functions become loops that allocate nothing.
import Data.List (foldl', unfoldr)
import Data.Maybe (mapMaybe)

digits :: Int -> [Int]
digits = unfoldr (\n -> if n == 0 then Nothing else Just (n `rem` 10, n `quot` 10))

{-# NOINLINE pipelines #-}
pipelines :: Int -> [Int]
pipelines n =
  [ sum . map (\x -> x * x `mod` 7) . filter even $ [1 .. n]
  , length [() | a <- [1 .. n `div` 200], b <- [a .. n `mod` 777], odd (a + b)]
  , foldl' (\h x -> (h * 31 + x) `mod` 1009) 0 (mapMaybe (\x -> if odd x then Just (x + 1) else Nothing) [1 .. n])
  , sum (concatMap digits [1 .. n])
  , sum ([1 .. n] ++ [n, n - 2 .. 0])
  , sum (concatMap (\x -> if even x then [x, 1] else []) [1 .. n])
  , length (filter (`elem` [3, 5, 8]) (takeWhile (< n) [1 ..]))
  ]

main :: IO ()
main = print (pipelines 50000)
