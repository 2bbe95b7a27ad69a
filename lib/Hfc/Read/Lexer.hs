{-# LANGUAGE NoImplicitPrelude #-}

-- | The lexer behind 'read': Haskell's tokens, without comments or qualified names.
--
-- A token never depends on backtracking, so each kind is recognised by a plain function that gives the token
-- and its length.
module Hfc.Read.Lexer
  ( Lexeme (..), Number (..)
  , lexeme, expect, lexemeText, lexChar, isSymbolChar
  , numberToInteger, numberToRational, numberToFloating, digitsValue
  ) where

import Hfc.Base
import Hfc.Char
import Hfc.Float
import Hfc.Float.Decimal (fromDecimal)
import Hfc.List
import Hfc.Num
import Hfc.Read.Parser
import Hfc.Real
import Hfc.Show

-- | A token.
data Lexeme
  = -- | A character literal.
    Char Char
  | -- | A string literal, with its escapes interpreted.
    String String
  | -- | A bracket, a separator or a reserved operator.
    Punc String
  | -- | A name made of letters.
    Ident String
  | -- | An operator.
    Symbol String
  | Number Number
  | EOF
  deriving (Eq, Show)

-- | A numeric literal, as its digits.
data Number
  = -- | A base, and digits in that base.
    MkNumber Int [Int]
  | -- | The digits before and after the point, and the exponent.
    MkDecimal [Int] (Maybe [Int]) (Maybe Integer)
  deriving (Eq, Show)

-- | Recognises a prefix of its input, and gives its meaning and its length.
type Scanner a = String -> Maybe (a, Int)

-- | Counts some more characters as consumed.
plus :: Int -> Maybe (a, Int) -> Maybe (a, Int)
plus extra = fmap (\(x, count) -> (x, count + extra))

-- | Changes the meaning of what was recognised.
as :: (a -> b) -> Maybe (a, Int) -> Maybe (b, Int)
as f = fmap (\(x, count) -> (f x, count))

-- | The next token, after any white space.
lexeme :: ReadP Lexeme
lexeme = scan (afterSpaces 0)
  where
    afterSpaces :: Int -> Scanner Lexeme
    afterSpaces !count (c : cs) | isSpace c = afterSpaces (count + 1) cs
    afterSpaces count input = plus count (token input)

-- | Consumes the given token.
expect :: Lexeme -> ReadP ()
expect wanted = lexeme >>= \found -> if found == wanted then return () else pfail

-- | The text of the next token, after any white space.
lexemeText :: ReadP String
lexemeText = skipSpaces >> scan (\input -> fmap (\(_, count) -> (take count input, count)) (token input))

-- | One character as it is written in a literal: itself, or an escape.
lexChar :: ReadP Char
lexChar = scan $ \input -> do
  (c, count) <- literalChar input
  return (c, count + emptyEscapes (drop count input))
  where
    emptyEscapes :: String -> Int
    emptyEscapes ('\\' : '&' : rest) = 2 + emptyEscapes rest
    emptyEscapes _ = 0

-- | The token at the very start of the input.
token :: Scanner Lexeme
token [] = Just (EOF, 0)
token input@(c : rest)
  | isDigit c = as Number (number input)
  | isPunctuationChar c = Just (Punc [c], 1)
  | isAlpha c || c == '_' = word Ident (\x -> isAlphaNum x || x == '_' || x == '\'')
  | c == '"' = as String (stringBody [] 1 rest)
  | c == '\'' = as Char (plus 1 (charBody rest))
  | isSymbolChar c = word operator isSymbolChar
  | otherwise = Nothing
  where
    word make continues = let text = c : takeWhile continues rest in Just (make text, length text)
    operator text
      | text `elem` ["..", "::", "=", "\\", "|", "<-", "->", "@", "~", "=>"] = Punc text
      | otherwise = Symbol text

-- | Whether the character is a token by itself.
isPunctuationChar :: Char -> Bool
isPunctuationChar c = c `elem` ",;()[]{}`"

-- | Whether the character can be part of an operator.
isSymbolChar :: Char -> Bool
isSymbolChar c = isOperatorLike c && not (c `elem` ",;`'\"_")

-- | What follows the opening quote of a character literal.
charBody :: Scanner Char
charBody ('\'' : _) = Nothing
charBody input = do
  (c, count) <- literalChar input
  case drop count input of
    '\'' : _ -> Just (c, count + 1)
    _ -> Nothing

-- | The rest of a string literal, given its characters so far (last first) and its length so far.
stringBody :: String -> Int -> Scanner String
stringBody seen !count input = case input of
  '"' : _ -> Just (reverse seen, count + 1)
  '\\' : '&' : rest -> stringBody seen (count + 2) rest
  '\\' : rest@(c : _) | isSpace c -> case span isSpace rest of
    (gap, '\\' : after) -> stringBody seen (count + length gap + 2) after
    _ -> Nothing
  _ -> do
    (c, width) <- literalChar input
    stringBody (c : seen) (count + width) (drop width input)

-- | A plain character or an escape.
literalChar :: Scanner Char
literalChar [] = Nothing
literalChar ('\\' : rest) = plus 1 (escape rest)
literalChar (c : _) = Just (c, 1)

-- | What follows a backslash.
escape :: Scanner Char
escape [] = Nothing
escape input@(c : rest)
  | Just meaning <- lookup c (zip "abfnrtv\\\"'" "\a\b\f\n\r\t\v\\\"'") = Just (meaning, 1)
  | c == '^', control : _ <- rest, control >= '@' && control <= '_' = Just (unsafeChr (ord control - 64), 2)
  | c == 'o' || c == 'O' = plus 1 (codePoint 8 rest)
  | c == 'x' || c == 'X' = plus 1 (codePoint 16 rest)
  | isDigit c = codePoint 10 input
  -- SOH precedes SO in the table, so the longer name wins.
  | otherwise = foldr named Nothing (("DEL", 127) : ("SP", 32) : zip controlNames (iterate (+ 1) 0))
  where
    named (name, code) others
      | take (length name) input == name = Just (unsafeChr code, length name)
      | otherwise = others
    codePoint base text = do
      (ds, count) <- digits base text
      let code = digitsValue base ds
      if code <= 0x10FFFF then Just (unsafeChr (fromInteger code), count) else Nothing

-- | One or more digits in a base up to sixteen.
digits :: Int -> Scanner [Int]
digits base input = case takeWhile (< base) (map hexDigitValue input) of
  [] -> Nothing
  ds -> Just (ds, length ds)

-- | A numeric literal.
number :: Scanner Number
number ('0' : marker : rest)
  | Just base <- lookup marker [('x', 16), ('X', 16), ('o', 8), ('O', 8), ('b', 2), ('B', 2)]
  , Just (ds, count) <- digits base rest =
      Just (MkNumber base ds, count + 2)
number input = do
  (whole, wholeEnd) <- digits 10 input
  let (fractional, fractionEnd) = optionally fraction wholeEnd
      (power, end) = optionally exponentPart fractionEnd
  return (MkDecimal whole fractional power, end)
  where
    optionally :: Scanner a -> Int -> (Maybe a, Int)
    optionally part offset = case part (drop offset input) of
      Nothing -> (Nothing, offset)
      Just (x, count) -> (Just x, offset + count)
    fraction ('.' : rest) = plus 1 (digits 10 rest)
    fraction _ = Nothing
    exponentPart (e : rest) | e == 'e' || e == 'E' = plus 1 (signed rest)
    exponentPart _ = Nothing
    signed ('-' : rest) = plus 1 (as negate (unsigned rest))
    signed ('+' : rest) = plus 1 (unsigned rest)
    signed rest = unsigned rest
    unsigned text = as (digitsValue 10) (digits 10 text)

-- | The number that some digits stand for. Long numbers are split in halves, to avoid quadratic time.
digitsValue :: Int -> [Int] -> Integer
digitsValue base allDigits = go (length allDigits) allDigits
  where
    go :: Int -> [Int] -> Integer
    go count ds
      | count <= 15 = toInteger (foldl' (\total d -> total * base + d) 0 (take count ds))
      | otherwise = go high ds * toInteger base ^ low + go low (drop high ds)
      where
        low = count `quot` 2
        high = count - low

-- | The value of a literal that has no point and no exponent.
numberToInteger :: Number -> Maybe Integer
numberToInteger (MkNumber base ds) = Just (digitsValue base ds)
numberToInteger (MkDecimal ds Nothing Nothing) = Just (digitsValue 10 ds)
numberToInteger _ = Nothing

-- | A literal as an integer, and the power of ten by which to multiply it.
numberToDecimal :: Number -> (Integer, Integer)
numberToDecimal (MkNumber base ds) = (digitsValue base ds, 0)
numberToDecimal (MkDecimal whole fraction power) =
  (digitsValue 10 (whole ++ decimals), maybe 0 id power - toInteger (length decimals))
  where
    decimals = maybe [] id fraction

-- | The exact value of a literal.
numberToRational :: Number -> Rational
numberToRational literal = case numberToDecimal literal of
  (mantissa, power) -> fromInteger mantissa * 10 ^^ power

-- | The floating-point number nearest to a literal.
numberToFloating :: RealFloat a => Number -> a
numberToFloating literal = uncurry fromDecimal (numberToDecimal literal)
