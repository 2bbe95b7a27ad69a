-- stress: no
-- max-memory-mb: 40
-- Sharing a generated list between the turns of a loop, or leaving a tail call in a thunk, would fill the memory.
import Control.Monad (forM_)

{-# NOINLINE countdown #-}
countdown :: Int -> [Int]
countdown 0 = []
countdown n = n : countdown (n - 1)

{-# NOINLINE multiples #-}
multiples :: Int -> Int
multiples k = length (filter (\x -> x `rem` k == 0) (countdown 2000000))

rare :: Int -> [Int] -> [Int]
rare _ [] = []
rare !seen (x : xs)
  | x `rem` 1900000 == 0 = seen : rest
  | otherwise = rest
  where
    rest = rare (seen + 1) xs

main :: IO ()
main = do
  forM_ [2, 3] (print . multiples)
  print (rare 0 (countdown 4000000))
