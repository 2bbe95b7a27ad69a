-- Small behaviours that are easy to get almost right.
import Control.Exception
import Control.Monad.ST
import Control.Monad.ST.Lazy qualified as Lazy
import Data.Array.ST
import Data.Bits
import Data.Char
import Data.Complex
import Data.IntMap.Strict qualified as IntMap
import Data.List
import Data.Map.Strict qualified as Map
import Data.Ord
import Data.Sequence qualified as Seq
import Numeric
import Numeric.Natural
import System.Environment
import Text.Read

-- Its conversions must go through its own fromInteger, though Integral is that of Int.
newtype Clock = Clock Int deriving (Eq, Ord, Show, Enum, Real, Integral)

instance Num Clock where
  Clock a + Clock b = Clock ((a + b) `mod` 12)
  Clock a * Clock b = Clock (a * b `mod` 12)
  negate (Clock a) = Clock (negate a `mod` 12)
  abs = id
  signum (Clock a) = Clock (signum a)
  fromInteger n = Clock (fromInteger (n `mod` 12))

data Tie = Tie Int Char deriving Show

instance Eq Tie where
  a == b = compare a b == EQ

instance Ord Tie where
  compare (Tie a _) (Tie b _) = compare a b

failure :: a -> IO ()
failure x = try (evaluate x) >>= putStrLn . either (\e -> show (e :: SomeException)) (const "defined")

main :: IO ()
main = do
  print (map isAlphaNum "a\x301\x903\x2160\xb2", lex "a\x301", read "x" :: Lexeme)
  print (sqrt (Down 4), floor (Down 2.5) :: Int, Down 6 .&. Down (3 :: Int), range (Down 'a', Down 'c'))
  print (realPart (log1p (1e-20 :+ 0)), expm1 (1e-20 :+ 0))
  print (take 3 (Lazy.runST (newArray (0 :: Int, 0) 1 >>= doubling)))
  let ties = [Tie 2 'a', Tie 1 'b', Tie 2 'c', Tie 1 'd']
  print [maximum ties, minimum ties, maximum (Seq.fromList ties), minimum (Seq.fromList ties), maximum (IntMap.fromList (zip [1 ..] ties))]
  print (maximum (Map.fromList (zip "wxyz" ties)))
  print (deleteFirstsBy (<) [1, 4, 2, 5, 3] [3, 1, 1 :: Int], take 2 ([1 :: Int ..] \\ [2, 1, 4]))
  failure (runST (fixST (\x -> return $! x + (1 :: Int))))
  failure (index (1, 3) (5 :: Natural))
  failure (truncate (-1.5 :: Double) :: Natural)
  print (truncate (14.5 :: Double) :: Clock, round (27.2 :: Float) :: Clock, fromIntegral (13 :: Int) :: Clock)
  failure (Map.fromAscList [('a', undefined), ('a', ())])
  failure (IntMap.fromAscList [(1, undefined), (1, ())])
  withProgName "folder/name" getProgName >>= putStrLn
  where
    doubling :: STArray s Int Int -> Lazy.ST s [Int]
    doubling cell = readArray cell 0 >>= \x -> writeArray cell 0 (2 * x) >> (x :) <$> doubling cell
