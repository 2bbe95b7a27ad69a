-- max-allocation-kb: 4000
-- stress: no
-- The largest and smallest elements are found without making the list.
import Data.List
import Data.Ord

main :: IO ()
main = do
  print (maximum [x * y `mod` 1009 | x <- [1 .. 400], y <- [1 .. 400 :: Int]])
  print (minimum (map (\x -> abs (fromIntegral x - 1000.25 :: Double)) [1 .. 200000 :: Int]))
  print (maximumBy (comparing snd) [(x, x `mod` 1000) | x <- [1 .. 200000 :: Int]])
