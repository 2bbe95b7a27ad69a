-- A program for GHC 9.0 may define names that the library has gained since.
import Data.Bits
import Data.List

data Gate = And Gate Gate | Xor Gate Gate | Input Int deriving (Eq, Show)

run :: Gate -> Int
run (And a b) = run a .&. run b
run (Xor a b) = run a `xor` run b
run (Input n) = n

compareLength :: [a] -> [b] -> Ordering
compareLength xs ys = compare (length xs) (length ys)

main :: IO ()
main = print (run gate, gate, sortBy compareLength ["ab", "c"])
  where
    gate = Input 6 `And` Xor (Input 1) (Input 3)
