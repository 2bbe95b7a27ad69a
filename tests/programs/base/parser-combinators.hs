-- The results of ambiguous ReadP parsers, and their order.
import Data.Char
import Text.ParserCombinators.ReadP

try :: Show a => ReadP a -> String -> IO ()
try parser = print . readP_to_S parser

main :: IO ()
main = do
  try (many (choice [string "a", string "aa", munch1 (== 'a')]) <* eof) "aaa"
  try ((,) <$> many get <*> munch isAlpha) "ab1"
  try (sepBy (munch isDigit) (char ',')) "1,,2"
  try (endBy1 (many1 (satisfy isDigit)) (char ';')) "12;3;4"
  try (chainr (string "x") ((\a b -> "(" ++ a ++ b ++ ")") <$ optional (char '+')) "") "xx+x"
  try (chainl (string "x") (pure (\a b -> "(" ++ a ++ b ++ ")")) "") "xxx"
  try ((string "ab" <++ string "a") >> (pfail <++ munch isDigit <++ string "1")) "ab12"
  try ((readS_to_P reads <++ pure 0) >>= \n -> count n get) "2abc"
  try (gather (skipSpaces >> skipMany1 (string "ab") >> look)) "  ababc"
  try (between (char '(') (char ')') (manyTill get (string "--"))) "(a-b--)--)"
  try (option 'z' get +++ readS_to_P (\text -> [('r', drop 2 text), ('s', text)])) "abc"
