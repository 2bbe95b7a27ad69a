{-# LANGUAGE NoImplicitPrelude, MagicHash #-}

-- | Classifying and converting characters. ASCII is decided inline, and the rest by the runtime's Unicode tables.
module Hfc.Char
  ( ord, unsafeChr, categoryNumber, hexDigitValue, controlNames
  , isAscii, isLatin1, isAsciiUpper, isAsciiLower, isDigit, isOctDigit, isHexDigit
  , isSpace, isUpper, isLower, isAlpha, isAlphaNum, isControl, isPrint
  , isMark, isNumber, isPunctuation, isSymbol, isSeparator, isOperatorLike
  , toUpper, toLower, toTitle
  ) where

import Hfc.Classes
import Hfc.Num
import Hfc.Prim
import Hfc.Types

-- | The code point of a character.
ord :: Char -> Int
ord (C# c) = I# (ord# c)

-- | The character at a code point that is known to be valid.
unsafeChr :: Int -> Char
unsafeChr (I# code) = C# (chr# code)

-- | Whether the character lies between two others, inclusive. One unsigned comparison decides it.
between :: Char -> Char -> Char -> Bool
between low high c = intToWord (ord c - ord low) <= intToWord (ord high - ord low)

-- | The position of the character's category in @GeneralCategory@: letters from 0, marks from 5, numbers from 8,
-- punctuation from 11, symbols from 18, separators from 22, and the unprintable rest from 25.
categoryNumber :: Char -> Int
categoryNumber (C# c) = I# (generalCategory# c)

-- | Whether the character's category lies between two positions, inclusive.
inCategories :: Int -> Int -> Char -> Bool
inCategories first final c = let category = categoryNumber c in first <= category && category <= final

-- | Whether the character is among the first 128.
isAscii :: Char -> Bool
isAscii c = c < '\x80'

-- | Whether the character is among the first 256.
isLatin1 :: Char -> Bool
isLatin1 c = c <= '\xFF'

-- | @A@ to @Z@.
isAsciiUpper :: Char -> Bool
isAsciiUpper c = between 'A' 'Z' c

-- | @a@ to @z@.
isAsciiLower :: Char -> Bool
isAsciiLower c = between 'a' 'z' c

-- | @0@ to @9@.
isDigit :: Char -> Bool
isDigit c = between '0' '9' c

-- | @0@ to @7@.
isOctDigit :: Char -> Bool
isOctDigit c = between '0' '7' c

-- | A decimal digit, or a letter up to @f@ in either case.
isHexDigit :: Char -> Bool
isHexDigit c = hexDigitValue c < 16

-- | The value of a hexadecimal digit, or 16 for any other character.
hexDigitValue :: Char -> Int
hexDigitValue c
  | isDigit c = ord c - ord '0'
  | between 'a' 'f' c = ord c - ord 'a' + 10
  | between 'A' 'F' c = ord c - ord 'A' + 10
  | otherwise = 16

-- | Any Unicode space, and the control characters from tab to carriage return.
isSpace :: Char -> Bool
isSpace c
  | isAscii c = c == ' ' || between '\t' '\r' c
  | otherwise = categoryNumber c == 22

-- | Upper-case and title-case letters.
isUpper :: Char -> Bool
isUpper c
  | isAscii c = isAsciiUpper c
  | otherwise = let category = categoryNumber c in category == 0 || category == 2

-- | Lower-case letters.
isLower :: Char -> Bool
isLower c
  | isAscii c = isAsciiLower c
  | otherwise = categoryNumber c == 1

-- | Letters of any script.
isAlpha :: Char -> Bool
isAlpha c
  | isAscii c = isAsciiLower c || isAsciiUpper c
  | otherwise = inCategories 0 4 c

-- | Letters and numbers of any script.
isAlphaNum :: Char -> Bool
isAlphaNum c
  | isAscii c = isAsciiLower c || isAsciiUpper c || isDigit c
  | otherwise = inCategories 0 4 c || isNumber c

-- | The control characters, which are all in Latin-1.
isControl :: Char -> Bool
isControl c = c < ' ' || between '\DEL' '\x9F' c

-- | Letters, marks, numbers, punctuation, symbols and spaces.
isPrint :: Char -> Bool
isPrint c = inCategories 0 22 c

-- | Accents and other characters that combine with the one before.
isMark :: Char -> Bool
isMark c = inCategories 5 7 c

-- | Digits of any script, Roman numerals, fractions and the like.
isNumber :: Char -> Bool
isNumber c = inCategories 8 10 c

-- | Connectors, dashes, brackets, quotes and other punctuation.
isPunctuation :: Char -> Bool
isPunctuation c = inCategories 11 17 c

-- | Mathematical, currency and other symbols.
isSymbol :: Char -> Bool
isSymbol c = inCategories 18 21 c

-- | Spaces, and the separators of lines and paragraphs.
isSeparator :: Char -> Bool
isSeparator c = inCategories 22 24 c

-- | Symbols, and punctuation other than brackets and paired quotes.
isOperatorLike :: Char -> Bool
isOperatorLike c = inCategories 11 12 c || inCategories 17 21 c

-- | The upper-case form of a letter. Other characters are unchanged.
toUpper :: Char -> Char
toUpper c@(C# raw)
  | isAsciiLower c = unsafeChr (ord c - 32)
  | isAscii c = c
  | otherwise = C# (toUpper# raw)

-- | The lower-case form of a letter. Other characters are unchanged.
toLower :: Char -> Char
toLower c@(C# raw)
  | isAsciiUpper c = unsafeChr (ord c + 32)
  | isAscii c = c
  | otherwise = C# (toLower# raw)

-- | The title-case form of a letter, which differs from upper case only for a few ligatures.
toTitle :: Char -> Char
toTitle (C# raw) = C# (toTitle# raw)

-- | The names that escapes use for the first 32 characters.
controlNames :: [String]
controlNames =
  [ "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR", "SO", "SI"
  , "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS", "RS", "US"
  ]
