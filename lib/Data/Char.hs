-- | Classifying and converting Unicode characters.
module Data.Char
  ( Char
    -- * Tests
  , isControl, isSpace, isLower, isUpper, isAlpha, isLetter, isAlphaNum, isPrint, isDigit, isOctDigit, isHexDigit
  , isMark, isNumber, isPunctuation, isSymbol, isSeparator, isAscii, isLatin1, isAsciiUpper, isAsciiLower
  , GeneralCategory (..), generalCategory
    -- * Conversions
  , toUpper, toLower, toTitle, digitToInt, intToDigit, ord, chr
    -- * Escapes
  , showLitChar, lexLitChar, readLitChar
  ) where

import Hfc.Char
import Hfc.Enum (chr)
import Hfc.Ix
import Hfc.Read.Lexer (lexChar)
import Hfc.Read.Parser (gather, readP_to_S)
import Hfc.Show (intToDigit, showLitChar)

-- | Unicode's classes of characters.
data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark
  | DecimalNumber | LetterNumber | OtherNumber
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation | InitialQuote | FinalQuote
  | OtherPunctuation
  | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol
  | Space | LineSeparator | ParagraphSeparator
  | Control | Format | Surrogate | PrivateUse | NotAssigned
  deriving (Eq, Ord, Enum, Bounded, Ix, Show, Read)

-- | The class of a character.
generalCategory :: Char -> GeneralCategory
generalCategory c = toEnum (categoryNumber c)

-- | Another name for 'isAlpha'.
isLetter :: Char -> Bool
isLetter = isAlpha

-- | The value of a hexadecimal digit. Any other character is an error.
digitToInt :: Char -> Int
digitToInt c = if isHexDigit c then hexDigitValue c else notADigit c

-- | The error of 'digitToInt'.
notADigit :: Char -> a
notADigit c = errorWithoutStackTrace ("Char.digitToInt: not a digit " ++ show c)
{-# NOINLINE notADigit #-}

-- | Reads one character as it is written in a literal.
readLitChar :: ReadS Char
readLitChar = readP_to_S lexChar

-- | Like 'readLitChar', but gives the text and not its meaning.
lexLitChar :: ReadS String
lexLitChar = readP_to_S (withoutEmptyEscapes . fst <$> gather lexChar)
  where
    withoutEmptyEscapes text = case reverse text of
      '&' : '\\' : before -> withoutEmptyEscapes (reverse before)
      _ -> text
