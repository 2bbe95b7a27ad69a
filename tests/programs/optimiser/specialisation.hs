-- max-allocation-kb: 60
-- stress: no
-- Overloaded functions, global or local, and functions that take functions are copied for their arguments.
newtype Modular = Modular Int deriving (Show)

class Ring a where
  one :: a
  plus :: a -> a -> a

instance Ring Modular where
  one = Modular 1
  plus (Modular a) (Modular b) = Modular ((a + b) `mod` 1009)

instance Ring Int where
  one = 1
  plus = (+)

times :: Ring a => Int -> a -> a
times 0 !total = total
times n total = times (n - 1) (plus total one)

repeatedly :: (a -> a) -> Int -> a -> a
repeatedly _ 0 !x = x
repeatedly f n x = repeatedly f (n - 1) (f x)

{-# NOINLINE local #-}
local :: Int -> (Int, Bool)
local n = (go n 0, go (fromIntegral n :: Double) 0 > 1)
  where
    go i total = if i <= 0 then total else go (i - 1) (total + i)

main :: IO ()
main = print (times 50000 (Modular 0), times 50000 (0 :: Int), repeatedly (\x -> x * 3 `mod` 1009) 50000 (1 :: Int), local 50000)
