-- max-allocation-kb: 200
-- A constant inside an action is computed once, however often the action runs.
import Control.Monad (replicateM_, when)

check :: IO ()
check = when (digits < 0) (print digits)
  where
    digits = length (show (product [1 .. 100 :: Integer]))
{-# NOINLINE check #-}

main :: IO ()
main = replicateM_ 1000 check >> putStrLn "done"
