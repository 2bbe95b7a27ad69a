-- | Reading the format string of @printf@, and handing each conversion to its argument.
module Text.Printf.Internal.Format (Argument (..), render, parseLetter, parseWidthModifier) where

import Data.Char (digitToInt, isDigit)
import Data.List (stripPrefix)
import Text.Printf.Internal.Field

-- | An argument, as the two things that can be done with it.
data Argument = Argument ModifierParser FieldFormatter

-- | The text for a format and its arguments. It is lazy, so what precedes a mistake still appears.
render :: String -> [Argument] -> String
render "" arguments = if null arguments then "" else errorShortFormat
render ('%' : '%' : rest) arguments = '%' : render rest arguments
render ('%' : _) [] = errorMissingArgument
render ('%' : conversion) arguments = case readConversion conversion arguments of
  (_, _, []) -> errorMissingArgument
  (format, ending, Argument parse write : others) -> case parse ending of
    FormatParse modifiers letter rest -> write format {fmtModifiers = modifiers, fmtChar = letter} (render rest others)
render (character : rest) arguments = character : render rest arguments

-- | Reads the flags, width and precision, and gives what is left of the format and the arguments.
readConversion :: String -> [Argument] -> (FieldFormat, String, [Argument])
readConversion text arguments = (format, ending, remaining)
  where
    (flags, afterFlags) = span (`elem` "-+ 0#") text
    (width, afterWidth, others) = readCount afterFlags arguments
    (precision, ending, remaining) = case afterWidth of
      '.' : digits -> case readCount digits others of (count, rest, left) -> (Just (maybe 0 (max 0) count), rest, left)
      _ -> (Nothing, afterWidth, others)
    format = FieldFormat (abs <$> width) precision adjustment sign ('#' `elem` flags) "" 'v'
    adjustment
      | '-' `elem` flags || any (< 0) width = Just LeftAdjust
      | '0' `elem` flags = Just ZeroPad
      | otherwise = Nothing
    sign
      | '+' `elem` flags = Just SignPlus
      | ' ' `elem` flags = Just SignSpace
      | otherwise = Nothing

-- | Reads a number if there is one. A @*@ takes it from the next argument.
readCount :: String -> [Argument] -> (Maybe Int, String, [Argument])
readCount ('*' : _) [] = errorMissingArgument
readCount ('*' : rest) (Argument _ write : others) = (Just count, rest, others)
  where
    count = case write (FieldFormat Nothing Nothing Nothing Nothing False "" 'd') "" of
      '-' : digits -> negate (decimal digits)
      digits -> decimal digits
readCount text arguments = case span isDigit text of
  ("", _) -> (Nothing, text, arguments)
  (digits, rest) -> (Just (decimal digits), rest, arguments)

-- | The value of some digits.
decimal :: String -> Int
decimal = foldl' (\total digit -> 10 * total + digitToInt digit) 0

-- | Reads a letter, with no modifiers.
parseLetter :: ModifierParser
parseLetter (letter : rest) = FormatParse "" letter rest
parseLetter "" = errorShortFormat

-- | Reads a letter, after any modifier that gives the width of a whole number.
parseWidthModifier :: ModifierParser
parseWidthModifier text = case [(modifier, rest) | (modifier, _) <- widths, Just rest <- [stripPrefix modifier text]] of
  (modifier, rest) : _ -> (parseLetter rest) {fpModifiers = modifier}
  [] -> parseLetter text
