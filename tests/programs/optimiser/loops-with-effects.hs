-- max-allocation-kb: 60
-- stress: no
-- Loops over arrays allocate nothing, and an accumulator is unboxed although effects keep it from being strict.
import Control.Monad (forM_)
import Data.Array.IO (IOUArray, newArray, readArray, writeArray)

main :: IO ()
main = do
  cells <- newArray (0, 99) 0 :: IO (IOUArray Int Int)
  forM_ [1 .. 500] $ \turn -> forM_ [0 .. 99] $ \i -> readArray cells i >>= writeArray cells i . (+ turn)
  let loop :: Int -> Int -> IO Int
      loop 0 total = pure total
      loop n total = do
        x <- readArray cells (n `mod` 100)
        writeArray cells (n `mod` 100) (x + 1)
        loop (n - 1) (total + x)
  loop 50000 0 >>= print
