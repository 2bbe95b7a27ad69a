-- max-allocation-kb: 40
-- stress: no
-- A cast between a list's producer and its consumer does not keep them apart.
import Data.Coerce (coerce)
import Data.Int (Int64)

newtype Metres = Metres Int deriving (Eq, Ord, Show, Enum, Num)

{-# NOINLINE totals #-}
totals :: Int -> (Metres, Metres, Int64)
totals n = (sum [1 .. Metres n], sum (coerce (map (* 2) [1 .. n]) :: [Metres]), sum [1 .. fromIntegral n])

main :: IO ()
main = print (totals 50000)
