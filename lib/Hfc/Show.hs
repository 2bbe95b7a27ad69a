{-# LANGUAGE NoImplicitPrelude, MagicHash #-}

-- | Converting values to text in the syntax of Haskell.
module Hfc.Show
  ( Show (..), ShowS
  , shows, showChar, showString, showParen, showListWith, showTuple, showLitChar, intToDigit
  , Fields (..), showsFields, showsLiteral
  ) where

import Hfc.Base
import Hfc.Char
import Hfc.List
import Hfc.Num
import Hfc.Prim
import Hfc.Types

-- | Text as a function that puts it in front of more text, so that joining pieces takes constant time.
type ShowS = String -> String

-- | Types whose values can be converted to text.
class Show a where
  -- | Shows a value in a context of the given precedence (0 to 11), in parentheses if it needs them there.
  showsPrec :: Int -> a -> ShowS
  showsPrec _ x rest = show x ++ rest

  -- | Shows a value by itself.
  show :: a -> String
  show x = showsPrec 0 x []

  -- | Shows a list of values. It is a method so that strings can have their own syntax.
  showList :: [a] -> ShowS
  showList xs rest = showListWith shows xs rest

  {-# MINIMAL showsPrec | show #-}

-- | 'showsPrec' at the lowest precedence.
shows :: Show a => a -> ShowS
shows = showsPrec 0

-- | One character, as it is.
showChar :: Char -> ShowS
showChar = (:)

-- | A string, as it is.
showString :: String -> ShowS
showString text rest = text ++ rest
{-# NOINLINE showString #-}

-- | Puts parentheses around the text if the condition holds.
showParen :: Bool -> ShowS -> ShowS
showParen needed text rest = if needed then '(' : text (')' : rest) else text rest

-- | Shows a list in brackets, given how to show an element.
showListWith :: (a -> ShowS) -> [a] -> ShowS
showListWith showElement !xs rest = '[' : separated showElement xs (']' : rest)
{-# NOINLINE showListWith #-}

-- | Shows a tuple, given its components.
showTuple :: [ShowS] -> ShowS
showTuple components rest = '(' : separated id components (')' : rest)
{-# NOINLINE showTuple #-}

-- | Shows values with commas between them.
separated :: (a -> ShowS) -> [a] -> ShowS
separated _ [] rest = rest
separated showElement (first : others) rest = showElement first (go others)
  where
    go [] = rest
    go (x : xs) = ',' : showElement x (go xs)

-- | The lower-case hexadecimal digit for a number from 0 to 15.
intToDigit :: Int -> Char
intToDigit n
  | n >= 0 && n <= 9 = unsafeChr (ord '0' + n)
  | n >= 10 && n <= 15 = unsafeChr (ord 'a' + n - 10)
  | otherwise = errorWithoutStackTrace ("Char.intToDigit: not a digit " ++ show n)

-- | The decimal digits of a word, made from the last to the first.
showWord :: Word -> ShowS
showWord (W# n) rest = case quotWord# n 10# of
  0# -> C# (chr# (n +# 48#)) : rest
  tens -> showWord (W# tens) (C# (chr# (n -# tens *# 10# +# 48#)) : rest)

instance Show Word where
  showsPrec _ = showWord

instance Show Int where
  showsPrec d n rest
    | n >= 0 = showWord (intToWord n) rest
    | d > 6 = '(' : '-' : showWord (intToWord (negate n)) (')' : rest)
    | otherwise = '-' : showWord (intToWord (negate n)) rest

instance Show Integer where
  showsPrec d (IS n) rest = showsPrec d (I# n) rest
  showsPrec d (IB n) rest = showParen (d > 6 && isTrue# (bigSign# n <# 0#)) (showBig n) rest

-- | The sign and digits of a big number.
showBig :: BigInt# -> ShowS
showBig n rest = from (bigToDecimal# n) 0#
  where
    from :: ByteArray# -> Int# -> String
    from text position
      | isTrue# (position >=# sizeofByteArray# text) = rest
      | otherwise = C# (chr# (indexWord8Array# text position)) : from text (position +# 1#)

instance Show Char where
  showsPrec _ '\'' rest = '\'' : '\\' : '\'' : '\'' : rest
  showsPrec _ c rest = '\'' : showLitChar c ('\'' : rest)
  showList text rest = '"' : showLitString text ('"' : rest)

-- | A character as it is written in a literal, in printable ASCII.
showLitChar :: Char -> ShowS
showLitChar c rest
  | c == '\\' = '\\' : '\\' : rest
  | c >= ' ' && c < '\DEL' = c : rest
  | otherwise = '\\' : escape
  where
    escape
      | c > '\DEL' = shows (ord c) (apartFrom isDigit)
      | c == '\DEL' = "DEL" ++ rest
      | c >= '\a' && c <= '\r' = "abtnvfr" !! (ord c - ord '\a') : rest
      | c == '\SO' = "SO" ++ apartFrom (== 'H')
      | otherwise = controlNames !! ord c ++ rest
    -- An empty escape keeps the next character from being read as part of this one.
    apartFrom continues = case rest of
      next : _ | continues next -> '\\' : '&' : rest
      _ -> rest

-- | The inside of a string literal.
showLitString :: String -> ShowS
showLitString [] rest = rest
showLitString ('"' : cs) rest = '\\' : '"' : showLitString cs rest
showLitString (c : cs) rest = showLitChar c (showLitString cs rest)

instance Show Bool where
  showsPrec _ False = showString "False"
  showsPrec _ True = showString "True"

instance Show Ordering where
  showsPrec _ LT = showString "LT"
  showsPrec _ EQ = showString "EQ"
  showsPrec _ GT = showString "GT"

instance Show a => Show [a] where
  showsPrec _ = showList

-- | Shows a constructor with one argument.
showApplication :: Show a => Int -> String -> a -> ShowS
showApplication d constructor x = showParen (d > 10) (showString constructor . showChar ' ' . showsPrec 11 x)

instance Show a => Show (Maybe a) where
  showsPrec _ Nothing = showString "Nothing"
  showsPrec d (Just x) = showApplication d "Just" x

instance (Show a, Show b) => Show (Either a b) where
  showsPrec d (Left x) = showApplication d "Left" x
  showsPrec d (Right y) = showApplication d "Right" y

instance Show () where
  showsPrec _ () = showString "()"

instance (Show a, Show b) => Show (a, b) where
  showsPrec _ (a, b) rest = '(' : shows a (',' : shows b (')' : rest))

instance (Show a, Show b, Show c) => Show (a, b, c) where
  showsPrec _ (a, b, c) = showTuple [shows a, shows b, shows c]

-- * For derived instances

-- | A constructor's fields, with the fixed text around them.
data Fields
  = -- | Some text, then a value.
    forall a. Show a => Field Addr# a Fields
  | -- | The text after the last value.
    EndFields Addr#

-- | Shows a constructor with its fields, given three precedences: the context's, its own and that of the fields.
showsFields :: Int -> Int -> Int -> Fields -> ShowS
showsFields context own inner fields = showParen (context > own) (go fields)
  where
    go :: Fields -> ShowS
    go (Field text value others) rest = showsLiteral text (showsPrec inner value (go others rest))
    go (EndFields text) rest = showsLiteral text rest
{-# NOINLINE showsFields #-}

-- | The text of a literal. Its ASCII prefix is made all at once, which is cheaper than a thunk for each character.
showsLiteral :: Addr# -> ShowS
showsLiteral text rest = case indexWord8OffAddr# text 0# of
  0# -> rest
  byte
    | isTrue# (byte >=# 0x80#) -> unpackString text ++ rest
    | isTrue# (indexWord8OffAddr# text 1# ==# 0#) -> C# (chr# byte) : rest
    | otherwise -> let !others = showsLiteral (plusAddr# text 1#) rest in C# (chr# byte) : others
{-# NOINLINE showsLiteral #-}
