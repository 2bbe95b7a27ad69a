-- Literals through show, lex and read.
import Check
import Data.Char
import Data.Functor.Compose
import Data.Functor.Const
import Data.Functor.Identity
import Data.List (unfoldr)
import Data.List.NonEmpty (NonEmpty)
import Data.Monoid
import Data.Ord
import Data.Ratio
import Numeric
import Text.Read

tokens :: String -> [String]
tokens = unfoldr (\text -> case lex text of [found@(_ : _, _)] -> Just found; _ -> Nothing)

main :: IO ()
main = do
  print ['\0' .. '\160']
  print ("\SO\&H", "\200\&1", "\"'", '"', '\'', '\1114111')
  property "characters" ['\0' .. '\400'] $ \c -> read (show c) == c && all (\d -> read (show [c, d]) == [c, d]) "H1&\\\""
  print (map readMaybe ["\"a\\  \n\\b\"", "\"\\^A\\x41\\o101\\SP\"", "\"\\1114112\"", "\"\\q\"", "\"a", "['a']"] :: [Maybe String])
  print (map readMaybe ["'\\&'", "'''", "'ab'", "'\\DEL'", " ( 'a' ) "] :: [Maybe Char])
  mapM_ (print . tokens) ["a.b'c _1 A.B", "1.e 1e 1e+5 0x 0o8 1.5.2", "<=> -- \\x->`f`", "{;} ∀ α→β", "\"a\\\"b\"c 'a''b'"]
  print (map lex ["", "  ", "'", "\1"], lexLitChar "\\SO\\&H", readLitChar "\\1234\\&5")
  print (readPrec_to_S (sequence (replicate 5 lexP)) 0 "x :: 1.5e3 + 0xF")
  print (map readMaybe ["-", "--1", "-(1)", "(-1)", "1e2", "18446744073709551617", "007"] :: [Maybe Int])
  print (map readMaybe ["Just -1", "Just (-1)", "(Nothing)", "Just Just"] :: [Maybe (Maybe Int)])
  print (map readMaybe ["[]", "[1,]", "[,1]", "([1, 2])", "[1 2]"] :: [Maybe [Int]])
  print (read "(1,'a',\"b\",(),True,LT,2.5)" :: (Word, Char, String, (), Bool, Ordering, Float))
  print (read "(-2) % 4" :: Rational, Just (1 % 2 :: Rational), read "1 :| [2]" :: NonEmpty Int)
  print (read "Sum {getSum = -1}" :: Sum Int, read "Identity (Down 1)" :: Identity (Down Int), read "Const 'a'" :: Const Char ())
  print (Just (Compose [Just 'a']), Just (First (Just 'a')), showsPrec 7 (minBound :: Int) "", showsPrec 7 (-2 ^ 64) "")
  print (readHex "fFg" :: [(Int, String)], readOct "8" :: [(Int, String)], readSigned readDec " -12 x" :: [(Int, String)])
  print (readParen True reads "((1)) x" :: [(Int, String)], reads "(1 x" :: [(Int, String)], lexDigits "12a")
  print (length (read (show [1 .. 20000 :: Int]) :: [Int]), read (replicate 500 '9') `mod` (1000003 :: Integer))
