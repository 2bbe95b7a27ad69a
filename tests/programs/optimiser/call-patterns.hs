-- max-allocation-kb: 40
-- stress: no
-- A loop whose state is a constructor is copied for that constructor.
import Data.List (foldl')

{-# NOINLINE largest #-}
largest :: Int -> Maybe Int
largest n = foldl' step Nothing [x * 7 `mod` 1009 | x <- [1 .. n]]
  where
    step Nothing x = Just $! x
    step (Just best) x = Just $! max best x

main :: IO ()
main = print (largest 50000)
