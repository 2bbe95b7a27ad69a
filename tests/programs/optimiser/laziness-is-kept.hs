-- Unboxing, eager evaluation and unpacking evaluate nothing that the program would not.
import Control.Exception (ArithException, evaluate, try)
import Data.Int (Int64)

data Record = Record !Int Int !Bool !Int64

{-# NOINLINE halves #-}
halves :: Int -> Int -> (Int, Int)
halves !a !b = (a `div` b, a + b)

{-# NOINLINE first #-}
first :: Int -> Record -> Int
first 0 (Record a _ _ _) = a
first n record = first (n - 1) record

{-# NOINLINE sometimes #-}
sometimes :: Int -> Int -> Int
sometimes 0 _ = 0
sometimes 1 x = x
sometimes n x = sometimes (n - 2) (x + 1)

main :: IO ()
main = do
  print (snd (halves 7 0), snd (halves minBound (-1)))
  print (first 3 (Record 1 undefined True 2), sometimes 4 undefined, sometimes 5 1)
  print (length (map (Record undefined 1 True) [1, 2]))
  try (evaluate (Record 1 2 True (1 `div` 0))) >>= putStrLn . either (show :: ArithException -> String) (const "lazy")
  try (evaluate (2 ^ (70 :: Int) `div` (0 :: Integer))) >>= either (print :: ArithException -> IO ()) print
