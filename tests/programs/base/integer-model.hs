-- Integer against schoolbook arithmetic on decimal digits, and the laws of division and bits, around the word size.
import Check
import Data.Bits
import Data.Char (digitToInt, intToDigit)
import Data.List (dropWhileEnd)
import Data.Ratio

samples :: [Integer]
samples = edges ++ take 40 (go (randoms 1))
  where
    edges = [s * (2 ^ e + d) | s <- [1, -1], e <- [0, 32, 63, 64 :: Int], d <- [-1, 0, 1]]
    go (a : b : c : d : rest) =
      (if even a then id else negate) ((toInteger b * toInteger c * toInteger d) `shiftR` fromIntegral (a `div` 2 `mod` 190))
        : go rest

pairs :: [(Integer, Integer)]
pairs = [(a, b) | a <- samples, b <- samples]

-- Least significant first.
digits :: Integer -> [Int]
digits = map digitToInt . reverse . show . abs

render :: [Int] -> String
render ds = case reverse (dropWhileEnd (== 0) (carry 0 ds)) of
  [] -> "0"
  significant -> map intToDigit significant
  where
    carry 0 [] = []
    carry c [] = carry c [0]
    carry c (d : rest) = (c + d) `mod` 10 : carry ((c + d) `div` 10) rest

plus :: [Int] -> [Int] -> [Int]
plus (x : xs) (y : ys) = x + y : plus xs ys
plus xs ys = xs ++ ys

main :: IO ()
main = do
  property "sum" pairs $ \(a, b) -> show (abs a + abs b) == render (plus (digits a) (digits b))
  property "product" pairs $ \(a, b) ->
    show (abs (a * b)) == render (foldr (\d rest -> plus (map (* d) (digits b)) (0 : rest)) [] (digits a))
      && signum (a * b) == signum a * signum b
  property "difference" pairs $ \(a, b) -> a - b + b == a && compare a b == compare (a - b) 0
  let divisible = filter ((/= 0) . snd) pairs
  property "quotRem" divisible $ \(a, b) -> let (q, r) = quotRem a b in
    q * b + r == a && abs r < abs b && r * a >= 0 && (q, r) == (quot a b, rem a b)
  property "divMod" divisible $ \(a, b) -> let (q, r) = divMod a b in
    q * b + r == a && abs r < abs b && r * b >= 0 && (q, r) == (div a b, mod a b)
  property "gcd" pairs $ \(a, b) ->
    gcd a b == fst (until ((== 0) . snd) (\(x, y) -> (y, x `rem` y)) (abs a, abs b)) && gcd a b * lcm a b == abs (a * b)
  property "logic" pairs $ \(a, b) -> (a .&. b) + (a .|. b) == a + b && xor a b == (a .|. b) - (a .&. b)
  property "shifts" [(a, n) | a <- samples, n <- [0, 1, 31, 62, 63, 64, 65, 200]] $ \(a, n) ->
    shiftL a n == a * 2 ^ n && shiftR a n == a `div` 2 ^ n && testBit a n == odd (a `div` 2 ^ n)
  property "popCount" samples $ \a -> popCount a == fromInteger (signum a) * length (filter (testBit (abs a)) [0 .. 200])
  property "text" samples $ \a -> read (show a) == a && read (" (" ++ show a ++ ") ") == a
  property "wrapping" samples $ \a ->
    toInteger (fromInteger a :: Word) == a `mod` 2 ^ 64 && toInteger (fromInteger a :: Int) == (a + 2 ^ 63) `mod` 2 ^ 64 - 2 ^ 63
  print (sum samples `mod` 1000000007)
  property "machine gcd" [(a, b) | (a, b) <- pairs, abs a < 2 ^ 63, abs b < 2 ^ 63] $ \(a, b) ->
    toInteger (gcd (fromInteger a) (fromInteger b :: Int)) == gcd a b
  let fractions = 0 : [a % (b * k) | (a, b, k) <- zip3 samples (filter (/= 0) (reverse samples)) (cycle [1, 6, 10, 2 ^ 64])]
      parts x = (numerator x, denominator x)
  property "fractions" [(x, y) | x <- 1 % 6 : fractions, y <- 5 % 6 : take 20 fractions] $ \(x, y) ->
    let ((a, b), (c, d)) = (parts x, parts y)
     in [x + y, x - y, x * y] == [(a * d + c * b) % (b * d), (a * d - c * b) % (b * d), (a * c) % (b * d)]
          && (c == 0 || x / y == (a * d) % (b * c))
