-- | Formatting one argument of @printf@, once its conversion has been parsed.
module Text.Printf.Internal.Field where

import Data.Char (chr, intToDigit, isUpper, toLower, toUpper)
import Numeric (showEFloat, showFFloat, showFFloatAlt, showGFloat, showGFloatAlt)

-- | A conversion such as @%-8.3f@.
data FieldFormat = FieldFormat
  { fmtWidth :: Maybe Int
  , fmtPrecision :: Maybe Int
  , fmtAdjust :: Maybe FormatAdjustment
  , fmtSign :: Maybe FormatSign
  , fmtAlternate :: Bool
  -- ^ The flag @#@.
  , fmtModifiers :: String
  -- ^ What stands between the precision and the letter, such as @ll@.
  , fmtChar :: Char
  }

-- | How to fill the width, if not with spaces on the left: the flags @-@ and @0@.
data FormatAdjustment = LeftAdjust | ZeroPad

-- | What to put before a number that is not negative: the flags @+@ and space.
data FormatSign = SignPlus | SignSpace

-- | The end of a conversion: its modifiers, its letter, and the format that follows.
data FormatParse = FormatParse {fpModifiers :: String, fpChar :: Char, fpRest :: String}

-- | Writes an argument in a given format.
type FieldFormatter = FieldFormat -> ShowS

-- | Reads the end of a conversion.
type ModifierParser = String -> FormatParse

-- * Errors

-- | Fails with a message about @printf@.
perror :: String -> a
perror message = errorWithoutStackTrace ("printf: " ++ message)

-- | Fails because a letter does not suit the argument.
errorBadFormat :: Char -> a
errorBadFormat letter = perror ("bad formatting char " ++ show letter)

-- | Fails because there are too many arguments.
errorShortFormat :: a
errorShortFormat = perror "formatting string ended prematurely"

-- | Fails because there are too few arguments.
errorMissingArgument :: a
errorMissingArgument = perror "argument list ended prematurely"

-- | Fails because an argument is of the wrong sort.
errorBadArgument :: a
errorBadArgument = perror "bad argument"

-- * Fields

-- | Replaces the letter @v@, which suits any argument, with the given one.
vFmt :: Char -> FieldFormat -> FieldFormat
vFmt letter format = if fmtChar format == 'v' then format {fmtChar = letter} else format

-- | Fills the width around a prefix and a body. Zeros go between the two.
pad :: FieldFormat -> String -> String -> ShowS
pad format prefix body = case fmtAdjust format of
  Nothing -> fill ' ' . showString prefix . showString body
  Just ZeroPad -> showString prefix . fill '0' . showString body
  Just LeftAdjust -> showString prefix . showString body . fill ' '
  where
    fill = case fmtWidth format of
      Nothing -> const id
      Just width -> showString . replicate (width - length prefix - length body)

-- | 'pad' for a number, given whether it is negative and its digits.
padSigned :: FieldFormat -> Bool -> String -> ShowS
padSigned format negative = pad format $ case fmtSign format of
  _ | negative -> "-"
  Just SignPlus -> "+"
  Just SignSpace -> " "
  Nothing -> ""

-- | Formats text, for @%s@.
formatText :: String -> FieldFormatter
formatText text format = case fmtChar (vFmt 's' format) of
  's' -> pad format "" (maybe id take (fmtPrecision format) text)
  letter -> errorBadFormat letter

-- | Formats a whole number. The least value of its type, if there is one, tells the unsigned
-- conversions how wide the two's complement of a negative number is.
formatWhole :: Maybe Integer -> Integer -> FieldFormatter
formatWhole least n given = case fmtChar format of
  'd' -> signed
  'i' -> signed
  'u' -> unsigned 10 "" id
  'x' -> unsigned 16 "0x" id
  'X' -> unsigned 16 "0X" toUpper
  'o' -> unsigned 8 "0" id
  'b' -> unsigned 2 "0b" id
  'c'
    | n >= 0 && n <= 0x10FFFF && fmtPrecision format == Nothing && null (fmtModifiers format) ->
        formatText [chr (fromInteger n)] format {fmtChar = 's'}
    | otherwise -> perror "illegal char conversion"
  letter -> errorBadFormat letter
  where
    -- A precision says how many zeros there are, so the flag 0 gives way to it.
    format = vFmt 'd' $ case given of
      FieldFormat {fmtPrecision = Just _, fmtAdjust = Just ZeroPad} -> given {fmtAdjust = Nothing}
      _ -> given
    signed = padSigned format (n < 0) (precise (show (abs n)))
    unsigned base prefix letterCase =
      let digits = precise (map letterCase (digitsIn base bits ""))
          marked = fmtAlternate format && n /= 0 && not (base == 8 && take 1 digits == "0")
       in pad format (if marked then prefix else "") digits
    precise digits = case fmtPrecision format of
      Just 0 | digits == "0" -> ""
      Just count -> replicate (count - length digits) '0' ++ digits
      Nothing -> digits
    bits
      | n >= 0 = n
      | otherwise = maybe errorBadArgument (\low -> n - 2 * low) (modifiedLeast (fmtModifiers format))
    modifiedLeast "" = least
    modifiedLeast modifier =
      maybe (perror "unknown format modifier") (\width -> Just (-2 ^ (width - 1))) (lookup modifier widths)

-- | The modifiers for whole numbers, longest first, and the number of bits that each stands for.
widths :: [(String, Int)]
widths = [("hh", 8), ("ll", 64), ("h", 16), ("l", 32), ("L", 64)]

-- | The digits of a number in a base.
digitsIn :: Integer -> Integer -> ShowS
digitsIn base n
  | n < 0 = errorBadArgument
  | otherwise = (if high == 0 then id else digitsIn base high) . showChar (intToDigit (fromInteger low))
  where
    (high, low) = n `quotRem` base

-- | Formats a floating-point number, for @%f@, @%e@ and @%g@ and their capitals.
formatRealFloat :: RealFloat a => a -> FieldFormatter
formatRealFloat x format = formatDecimal (\letter -> notation letter (fmtPrecision format) x "") format
  where
    notation 'e' = showEFloat
    notation 'f' = if fmtAlternate format then showFFloatAlt else showFFloat
    notation _ = if fmtAlternate format then showGFloatAlt else showGFloat

-- | The part of 'formatRealFloat' that does not depend on the type, given the text for each letter.
formatDecimal :: (Char -> String) -> FieldFormatter
formatDecimal render format
  | letter `notElem` "efgEFG" = errorBadFormat letter
  | otherwise = case (if isUpper letter then map toUpper else id) (render (toLower letter)) of
      '-' : digits -> padSigned format True digits
      digits -> padSigned format False digits
  where
    letter = fmtChar (vFmt 'g' format)
