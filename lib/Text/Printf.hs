{-# LANGUAGE GADTs #-}

-- | Formatted output in the style of C, checked when it runs.
--
-- A conversion is @%@, any of the flags @-+ 0#@, a width, a @.@ and a precision, and a letter:
--
-- * @d@, @i@, @u@, @x@, @X@, @o@, @b@ and @c@ for whole numbers and characters;
-- * @f@, @F@, @e@, @E@, @g@ and @G@ for floating-point numbers;
-- * @s@ for strings, and @v@ for anything.
--
-- A width or precision of @*@ is taken from the arguments, and @%%@ is a percent sign.
module Text.Printf
  ( printf
  , hPrintf
  , PrintfType
  , HPrintfType
  , PrintfArg (..)
  , IsChar (..)
  , FieldFormatter
  , FieldFormat (..)
  , FormatAdjustment (..)
  , FormatSign (..)
  , ModifierParser
  , FormatParse (..)
  , vFmt
  , formatString
  , formatChar
  , formatInt
  , formatInteger
  , formatRealFloat
  , errorBadFormat
  , errorShortFormat
  , errorMissingArgument
  , errorBadArgument
  , perror
  ) where

import Data.Int (Int16, Int32, Int64, Int8)
import Data.Word (Word16, Word32, Word64, Word8)
import Hfc.IO.Text (hPutStr)
import Hfc.IO.Types (Handle)
import Numeric.Natural (Natural)
import Text.Printf.Internal.Field
import Text.Printf.Internal.Format

-- | Formats any number of arguments. The result is a 'String', or an action that prints it.
printf :: PrintfType r => String -> r
printf format = collect format []

-- | 'printf' to a handle.
hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle format = collectFor handle format []

-- | What 'printf' can return: its result, or a function that takes one more argument.
class PrintfType r where
  -- | Goes on from a format and the arguments so far, last first.
  collect :: String -> [Argument] -> r

instance IsChar c => PrintfType [c] where
  collect format arguments = map fromChar (render format (reverse arguments))

instance a ~ () => PrintfType (IO a) where
  collect format arguments = putStr (render format (reverse arguments))

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  collect format arguments x = collect format (argument x : arguments)

-- | What 'hPrintf' can return.
class HPrintfType r where
  -- | 'collect' for a handle.
  collectFor :: Handle -> String -> [Argument] -> r

instance a ~ () => HPrintfType (IO a) where
  collectFor handle format arguments = hPutStr handle (render format (reverse arguments))

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  collectFor handle format arguments x = collectFor handle format (argument x : arguments)

-- | Types that 'printf' can format.
class PrintfArg a where
  -- | Writes a value in a given format.
  formatArg :: a -> FieldFormatter

  -- | Reads the end of a conversion for this type. By default it allows no modifiers.
  parseFormat :: a -> ModifierParser
  parseFormat _ = parseLetter

-- | Forgets an argument's type.
argument :: PrintfArg a => a -> Argument
argument x = Argument (parseFormat x) (formatArg x)

-- | The elements of lists that count as strings.
class IsChar c where
  -- | To a character.
  toChar :: c -> Char

  -- | From a character.
  fromChar :: Char -> c

instance IsChar Char where
  toChar = id
  fromChar = id

-- | Formats a string.
formatString :: IsChar a => [a] -> FieldFormatter
formatString = formatText . map toChar

-- | Formats a character, or its code point.
formatChar :: Char -> FieldFormatter
formatChar character = formatWhole (Just 0) (toInteger (fromEnum character)) . vFmt 'c'

-- | Formats a whole number of a fixed size.
formatInt :: (Integral a, Bounded a) => a -> FieldFormatter
formatInt n = formatWhole (Just (toInteger (minBound `asTypeOf` n))) (toInteger n)

-- | Formats a whole number of any size.
formatInteger :: Integer -> FieldFormatter
formatInteger = formatWhole Nothing

instance IsChar a => PrintfArg [a] where
  formatArg = formatString

instance PrintfArg Float where
  formatArg = formatRealFloat

instance PrintfArg Double where
  formatArg = formatRealFloat

instance PrintfArg Char where
  formatArg = formatChar
  parseFormat _ = parseWidthModifier

instance PrintfArg Integer where
  formatArg = formatInteger
  parseFormat _ = parseWidthModifier

instance PrintfArg Natural where
  formatArg = formatInteger . toInteger
  parseFormat _ = parseWidthModifier

instance PrintfArg Int where
  formatArg = formatInt
  parseFormat _ = parseWidthModifier

instance PrintfArg Int8 where
  formatArg = formatInt
  parseFormat _ = parseWidthModifier

instance PrintfArg Int16 where
  formatArg = formatInt
  parseFormat _ = parseWidthModifier

instance PrintfArg Int32 where
  formatArg = formatInt
  parseFormat _ = parseWidthModifier

instance PrintfArg Int64 where
  formatArg = formatInt
  parseFormat _ = parseWidthModifier

instance PrintfArg Word where
  formatArg = formatInt
  parseFormat _ = parseWidthModifier

instance PrintfArg Word8 where
  formatArg = formatInt
  parseFormat _ = parseWidthModifier

instance PrintfArg Word16 where
  formatArg = formatInt
  parseFormat _ = parseWidthModifier

instance PrintfArg Word32 where
  formatArg = formatInt
  parseFormat _ = parseWidthModifier

instance PrintfArg Word64 where
  formatArg = formatInt
  parseFormat _ = parseWidthModifier
