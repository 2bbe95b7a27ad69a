-- What the partial functions of the library say.
import Check
import Control.Exception
import Data.Char
import Data.Ix
import Data.List
import Data.List.NonEmpty qualified as NonEmpty
import Data.Maybe
import Data.Ratio
import Data.Semigroup
import Numeric

data Colour = Red | Green deriving (Show, Enum)

main :: IO ()
main = do
  mapM_ (\f -> outcome (f ([] :: [Int])))
    [head, last, maximum, minimum, foldl1 (+), foldr1 (+), foldl1' (+), (!! 0), (!! (-1)), maximumBy compare]
  mapM_ (\f -> outcome (f "")) [tail, init, cycle, NonEmpty.toList . NonEmpty.fromList]
  mapM_ outcome [minimum Nothing, foldr1 (+) Nothing, fromJust Nothing, undefined, 2 ^ (-1), read "x", digitToInt 'x']
  mapM_ outcome [succ maxBound, pred minBound, 1 `mod` 0, index (1, 3) (4 :: Int), index (('a', 'a'), ('b', 'b')) ('c', 'a')]
  mapM_ outcome [chr (-1), succ maxBound, intToDigit 16]
  mapM_ outcome [succ True, toEnum 2]
  mapM_ outcome [succ Green, pred Red, toEnum 5]
  mapM_ outcome [1 % 0, recip 0 :: Rational]
  mapM_ outcome [showHex (-1 :: Int) "", stimes (-1) "a", assert False ""]
  outcome (stimes 0 (Max 'a'))
  print [StackOverflow, UserInterrupt]
  print [IndexOutOfBounds "3", UndefinedElement ""]
  print (ErrorCall "a" == ErrorCallWithLocation "a" "b", ErrorCallWithLocation "a" "b", toException (userError "u"))
