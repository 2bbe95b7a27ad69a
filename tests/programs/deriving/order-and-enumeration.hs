import Control.Exception (ErrorCall (..), evaluate, try)
import Data.Ix

data Suit = Clubs | Diamonds | Hearts | Spades deriving (Eq, Ord, Show, Enum, Bounded, Ix)

data Card = Card Suit Bool deriving (Eq, Ord, Show, Bounded, Ix)

data Mixed = A | B Int Char | C | D Double | E | F | G Int deriving (Eq, Ord, Show)

data Measure = Measure Int Double deriving (Eq, Ord)

data Unit = Unit deriving (Eq, Ord, Show, Enum, Bounded, Ix)

attempt :: Show a => a -> IO ()
attempt x = try (evaluate x) >>= either (\(ErrorCall message) -> putStrLn message) print

main :: IO ()
main = do
  let values = [A, B 1 'b', B 1 'c', B 2 'a', C, D 0, E, G 1]
  print (and [compare x y == compare i j && (x == y) == (i == j) && (x < y) == (i < j)
             | (i, x) <- zip [0 :: Int ..] values, (j, y) <- zip [0 ..] values])
  let nan = Measure 0 (0 / 0)
  print (nan < nan, nan > nan, nan <= nan, nan >= nan, nan == nan)
  print (B 1 undefined < B 2 undefined, B 1 undefined == C)
  print ([Diamonds ..], [Hearts, Diamonds ..], [Clubs, Hearts ..], take 3 [Clubs, Clubs ..], [Unit ..])
  mapM_ attempt [succ Hearts, succ Spades, pred Clubs, toEnum 4, toEnum (-1)]
  print (minBound :: Card, maxBound :: Card, maxBound :: Unit)
  let cards = (Card Diamonds False, Card Hearts True)
  print (range cards, map (index cards) (range cards), inRange cards (Card Spades True), rangeSize cards)
  print (range (Diamonds, Spades), index (Diamonds, Spades) Hearts, inRange (Clubs, Hearts) Spades)
