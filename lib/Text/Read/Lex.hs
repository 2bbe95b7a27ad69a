-- | The lexer behind 'read'.
module Text.Read.Lex
  ( Lexeme (..), Number, numberToInteger, numberToRational, numberToDouble
  , lex, expect, hsLex, lexChar, isSymbolChar, readIntP, readBinP, readOctP, readDecP, readHexP
  ) where

import Hfc.Char (hexDigitValue)
import Hfc.Read.Lexer
import Hfc.Read.Parser
import Prelude hiding (lex)

-- | The next token, after any white space.
lex :: ReadP Lexeme
lex = lexeme

-- | The text of the next token, after any white space.
hsLex :: ReadP String
hsLex = lexemeText

-- | The 'Double' nearest to a literal.
numberToDouble :: Number -> Double
numberToDouble = numberToFloating

-- | Parses a number without a sign, given the base, which characters are digits, and their values.
readIntP :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadP a
readIntP base isDigit value = foldl' (\total c -> total * base + fromIntegral (value c)) 0 <$> munch1 isDigit

-- | Parses a number without a sign, in a base up to sixteen.
inBase :: Num a => Int -> ReadP a
inBase base = fromInteger . digitsValue base . map hexDigitValue <$> munch1 (\c -> hexDigitValue c < base)

-- | Parse a number without a sign in base 2, 8, 10 and 16.
readBinP, readOctP, readDecP, readHexP :: (Eq a, Num a) => ReadP a
readBinP = inBase 2
readOctP = inBase 8
readDecP = inBase 10
readHexP = inBase 16
