-- max-memory-mb: 60
-- stress: no
-- Library functions that must let go of the part of a long list that they have passed.
import Control.Exception
import Control.Monad
import Data.Either (lefts)
import Data.Foldable
import Data.IORef
import Data.List
import Data.Monoid
import Data.Ord (comparing)
import System.IO

-- A real list, which cannot be fused with its consumer.
{-# NOINLINE long #-}
long :: Int -> [Int]
long extra = [1 .. 2000000 + extra]

{-# NOINLINE longText #-}
longText :: Int -> String
longText extra = map (const 'a') (long extra)

main :: IO ()
main = do
  print (length (unlines (lines (longText 1))), length (unwords (words (longText 2))))
  print (length (show (longText 3)), length (intercalate "," [longText 4, "b"]))
  print (sum (map length (group (longText 5))), length (dropWhileEnd (== ' ') (longText 6)))
  print (maximumBy (comparing negate) (long 7), getSum (foldMap' Sum (long 8)), elemIndex 0 (long 9))
  print ("ab" `isSuffixOf` longText 10, "ab" `isInfixOf` longText 11, length (lefts (map Left (long 12))))
  print (length (fst (span (> 0) (long 13))), last (scanl' (+) 0 (long 14)))
  print (sum (fst (splitAt 1900000 (long 15))), length (init (long 16)))
  writeFile "long.txt" (longText 17)
  readFile "long.txt" >>= print . length
  withFile "long.txt" ReadMode (hGetContents >=> print . length . lines)
  counter <- newIORef (0 :: Int)
  zipWithM_ (\a b -> modifyIORef' counter (+ (a - b))) (long 18) [0 ..]
  ended <- try . forever $ do
    count <- readIORef counter
    when (count == 0) (throwIO Underflow)
    writeIORef counter $! count - 1
  print (ended :: Either ArithException ())
  let retry :: Int -> IO Int
      retry 0 = return 0
      retry n = throwIO Overflow `catch` \(_ :: ArithException) -> retry (n - 1)
  retry 3000000 >>= print
