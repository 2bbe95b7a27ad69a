-- | Showing and reading numbers in particular formats.
module Numeric
  ( -- * Showing
    showSigned, showIntAtBase, showInt, showBin, showOct, showHex
  , showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt, showFloat, showHFloat, floatToDigits
    -- * Reading
  , readSigned, readInt, readBin, readOct, readDec, readHex, readFloat, lexDigits
    -- * Other
  , fromRat, Floating (..)
  ) where

import Hfc.Char (isDigit)
import Hfc.Float
import Hfc.Float.Decimal
import Hfc.Read.Parser
import Hfc.Real (denominator, numerator, showSigned)
import Hfc.Show (intToDigit)
import Text.Read.Lex (Lexeme (Number), numberToRational, readBinP, readDecP, readHexP, readIntP, readOctP)
import Text.Read.Lex qualified as Lex

-- | Shows a number that is not negative, given the base and the character for each digit.
showIntAtBase :: Integral a => a -> (Int -> Char) -> a -> ShowS
showIntAtBase base digit number
  | base <= 1 = failure "unsupported base " base
  | number < 0 = failure "negative number " number
  | otherwise = go number
  where
    failure what n = errorWithoutStackTrace ("Numeric.showIntAtBase: applied to " ++ what ++ show (toInteger n))
    go n rest = case n `quotRem` base of
      (higher, lowest) ->
        let !c = digit (fromIntegral lowest) in if higher == 0 then c : rest else go higher (c : rest)

-- | Shows a number that is not negative, in decimal.
showInt :: Integral a => a -> ShowS
showInt n
  | n < 0 = errorWithoutStackTrace "Numeric.showInt: can't show negative numbers"
  | otherwise = shows (toInteger n)

-- | Show a number that is not negative in base 2, 8 and 16.
showBin, showOct, showHex :: Integral a => a -> ShowS
showBin = showIntAtBase 2 intToDigit
showOct = showIntAtBase 8 intToDigit
showHex = showIntAtBase 16 intToDigit

-- | Show a number with so many decimals, or with all that it needs: as @2.45e2@, as @245.0@, and in whichever
-- of those ways 'show' would choose.
showEFloat, showFFloat, showGFloat :: RealFloat a => Maybe Int -> a -> ShowS
showEFloat decimals = showString . formatFloat Scientific PointIfNeeded decimals
showFFloat decimals = showString . formatFloat Positional PointIfNeeded decimals
showGFloat decimals = showString . formatFloat Adaptive PointIfNeeded decimals

-- | Like 'showFFloat' and 'showGFloat', with a point even if there are no decimals.
showFFloatAlt, showGFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showFFloatAlt decimals = showString . formatFloat Positional PointAlways decimals
showGFloatAlt decimals = showString . formatFloat Adaptive PointAlways decimals

-- | Shows a number exactly, in hexadecimal with a power of two, as in @0x1.8p3@.
showHFloat :: RealFloat a => a -> ShowS
showHFloat x
  | isNaN x || isInfinite x = showFloat x
  | x < 0 || isNegativeZero x = showChar '-' . showHFloat (negate x)
  | x == 0 = showString "0x0p+0"
  | otherwise = showString "0x1" . showString fraction . showChar 'p' . shows (point - 1)
  where
    (bits, point) = floatToDigits 2 x
    fraction = if all (== 0) (drop 1 bits) then "" else '.' : hexadecimal (drop 1 bits)
    hexadecimal [] = []
    hexadecimal more = intToDigit (sum (zipWith (*) [8, 4, 2, 1] more)) : hexadecimal (drop 4 more)

-- | Reads a number with an optional minus sign, given how to read one without.
readSigned :: Real a => ReadS a -> ReadS a
readSigned readPositive = readParen False (\text -> positive text ++ negative text)
  where
    positive text = [(n, rest) | (token, rest) <- lex text, (n, "") <- readPositive token]
    negative text = [(negate n, rest) | ("-", after) <- lex text, (n, rest) <- positive after]

-- | Reads a number without a sign, given the base, which characters are digits, and their values.
readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt base isDigitOfBase value = readP_to_S (readIntP base isDigitOfBase value)

-- | Read a number without a sign in base 2, 8, 10 and 16.
readBin, readOct, readDec, readHex :: (Eq a, Num a) => ReadS a
readBin = readP_to_S readBinP
readOct = readP_to_S readOctP
readDec = readP_to_S readDecP
readHex = readP_to_S readHexP

-- | Reads a number without a sign, which may have a point and an exponent.
readFloat :: RealFrac a => ReadS a
readFloat = readP_to_S (do Number literal <- Lex.lex; return (fromRational (numberToRational literal)))

-- | Reads one or more decimal digits.
lexDigits :: ReadS String
lexDigits = readP_to_S (munch1 isDigit)

-- | The floating-point number nearest to a fraction.
fromRat :: RealFloat a => Rational -> a
fromRat x = nearestToRatio (numerator x) (denominator x)
