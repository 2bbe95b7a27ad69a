-- max-allocation-kb: 40
-- A lazy accumulator that starts as a value stays one, and the same function still accepts a thunk.
import Data.IORef (IORef, newIORef, readIORef)

loop :: IORef Int -> Int -> Int -> IO Int
loop _ 0 total = pure total
loop step n total = do
  !x <- readIORef step
  loop step (n - 1) (total + x)

main :: IO ()
main = do
  step <- newIORef 3
  loop step 50000 0 >>= print
  loop step 2 undefined >> putStrLn "lazy"
