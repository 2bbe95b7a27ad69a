-- Small behaviours that are easy to get almost right.
import Control.Exception
import Control.Monad.ST
import Control.Monad.ST.Lazy qualified as Lazy
import Data.Array.ST
import Data.Bits
import Data.Char
import Data.Complex
import Data.Map.Strict qualified as Map
import Data.Ord
import Numeric
import Numeric.Natural
import System.Environment
import Text.Read

failure :: a -> IO ()
failure x = try (evaluate x) >>= putStrLn . either (\e -> show (e :: SomeException)) (const "defined")

main :: IO ()
main = do
  print (map isAlphaNum "a\x301\x903\x2160\xb2", lex "a\x301", read "x" :: Lexeme)
  print (sqrt (Down 4), floor (Down 2.5) :: Int, Down 6 .&. Down (3 :: Int), range (Down 'a', Down 'c'))
  print (realPart (log1p (1e-20 :+ 0)), expm1 (1e-20 :+ 0))
  print (take 3 (Lazy.runST (newArray (0 :: Int, 0) 1 >>= doubling)))
  failure (runST (fixST (\x -> return $! x + (1 :: Int))))
  failure (index (1, 3) (5 :: Natural))
  failure (Map.fromAscList [('a', undefined), ('a', ())])
  withProgName "folder/name" getProgName >>= putStrLn
  where
    doubling :: STArray s Int Int -> Lazy.ST s [Int]
    doubling cell = readArray cell 0 >>= \x -> writeArray cell 0 (2 * x) >> (x :) <$> doubling cell
