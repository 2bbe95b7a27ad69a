-- Seeded random inputs, and a check of a property on many of them.
module Property (Input (..), check, outcome) where

import Control.Exception (ErrorCall (..), evaluate, try)
import Data.Bits (shiftR, xor)

-- A key, a small count, and two association lists that often share keys.
data Input = Input {key :: Int, count :: Int, xs :: [(Int, Int)], ys :: [(Int, Int)]}
  deriving (Show)

randoms :: Int -> [Int]
randoms = map (\s -> abs (s `xor` shiftR s 29) `div` 1024) . drop 1 . iterate (\s -> s * 6364136223846793005 + 1442695040888963407)

-- Keys come from a narrow range, a wide one, or the extremes of Int.
input :: Int -> Input
input seed = Input (keyFrom (draw 0)) (draw 1 `mod` (size + 4) - 2) (entries 2 size) (entries 3 (draw 4 `mod` 40))
  where
    draw n = randoms seed !! n
    size = seed `mod` 70
    entries n len = take len [(keyFrom r, r `mod` 97) | r <- randoms (draw n)]
    keyFrom r = case seed `mod` 3 of
      0 -> r `mod` 61 - 30
      1 -> r `mod` 401 - 200
      _ -> [minBound + 5, -4096, 0, 2 ^ 40, maxBound - 5] !! (r `mod` 5) + r `div` 5 `mod` 11 - 5

inputs :: [Input]
inputs = map input [0 .. 149]

check :: String -> (Input -> Bool) -> IO ()
check name holds = putStrLn $ name ++ ": " ++ case filter (not . holds) inputs of
  [] -> "ok"
  counterexample : _ -> "fails for " ++ show counterexample

-- The message of the error that evaluating a value raises, if it does.
outcome :: a -> IO String
outcome value = either (\(ErrorCall message) -> message) (const "defined") <$> try (evaluate value)
