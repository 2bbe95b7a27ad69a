-- max-allocation-kb: 40
-- stress: no
-- Strict arguments and constructed results are passed without their boxes, also inside pairs and actions.
import Control.Monad.ST (ST, runST)

fib :: Int -> Int
fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)

fibPair :: Int -> (Int, Int)
fibPair 0 = (0, 1)
fibPair n = case fibPair (n - 1) of (!a, !b) -> (b, (a + b) `mod` 1000)

data Vector = Vector !Double !Double

walk :: Int -> Vector -> Vector
walk 0 v = v
walk n (Vector x y) = walk (n - 1) (Vector (x + 0.5) (y - x))

leaves :: Int -> ST s Int
leaves 0 = pure 1
leaves n = do
  left <- leaves (n - 1)
  right <- leaves (n - 1)
  pure (left + right)

-- Nothing looks at the second argument, so it is not made.
ignoring :: Int -> [Int] -> Bool
ignoring n unused = n == 0 || ignoring (n - 1) (n : unused)

main :: IO ()
main = do
  print (fib 22, fibPair 20000, runST (leaves 15), ignoring 50000 [])
  case walk 50000 (Vector 0 0) of Vector x y -> print (round x :: Int, round y :: Int)
