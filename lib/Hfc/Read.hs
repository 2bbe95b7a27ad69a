{-# LANGUAGE NoImplicitPrelude, MagicHash #-}

-- | Converting text in the syntax of Haskell to values.
module Hfc.Read
  ( Read (..), ReadS, read, reads, readEither, readMaybe, readParen, lex
  , lexP, expectP, parens, readListDefault, readListPrecDefault
  , list, tuple, first, next, punctuation
  , readConstructors, readStart, thenTokens, thenField
  ) where

import Hfc.Base
import Hfc.Char
import Hfc.Float
import Hfc.List
import Hfc.Monoid
import Hfc.Num
import Hfc.Prim
import Hfc.Read.Lexer
import Hfc.Read.Parser (ReadS, readP_to_S, skipSpaces)
import Hfc.Read.Parser qualified as Parser
import Hfc.Read.Precedence
import Hfc.Real
import Hfc.Types (unpackString)

-- | Types whose values can be parsed from what 'show' gives.
class Read a where
  -- | Parses a value in a context of the given precedence.
  readsPrec :: Int -> ReadS a
  readsPrec = readPrec_to_S readPrec

  -- | Parses a list of values. It is a method so that strings can have their own syntax.
  readList :: ReadS [a]
  readList = readPrec_to_S (list readPrec) minPrec

  -- | 'readsPrec' as a parser that can be combined with others.
  readPrec :: ReadPrec a
  readPrec = readS_to_Prec readsPrec

  -- | 'readList' as a parser that can be combined with others.
  readListPrec :: ReadPrec [a]
  readListPrec = readS_to_Prec (const readList)

  -- | Internal: a short cut for 'read' that knows the commonest form of a whole text, and may give up on any other.
  readPlain :: String -> Maybe a
  readPlain _ = Nothing

  {-# MINIMAL readsPrec | readPrec #-}

-- | A definition of 'readList' for instances that define 'readPrec'.
readListDefault :: Read a => ReadS [a]
readListDefault = readPrec_to_S readListPrec minPrec

-- | A definition of 'readListPrec' for instances that define 'readPrec'.
readListPrecDefault :: Read a => ReadPrec [a]
readListPrecDefault = list readPrec

-- | 'readsPrec' at the lowest precedence.
reads :: Read a => ReadS a
reads = readsPrec minPrec

-- | Parses a whole text, or says what is wrong with it.
readEither :: Read a => String -> Either String a
readEither text = maybe (parseWhole readPrec text) Right (readPlain text)

-- | The one result of a parser that leaves nothing but white space.
parseWhole :: ReadPrec a -> String -> Either String a
parseWhole parser text = case readP_to_S (readPrec_to_P parser minPrec <* skipSpaces <* Parser.eof) text of
  [(x, _)] -> Right x
  [] -> Left "Prelude.read: no parse"
  _ -> Left "Prelude.read: ambiguous parse"
{-# NOINLINE parseWhole #-}

-- | Parses a whole text, if it has exactly one meaning.
readMaybe :: Read a => String -> Maybe a
readMaybe text = either (const Nothing) Just (readEither text)

-- | Parses a whole text. It is an error if that fails.
read :: Read a => String -> a
read text = either errorWithoutStackTrace id (readEither text)

-- | The text of the first token, which is empty if there is only white space.
lex :: ReadS String
lex = readP_to_S lexemeText

-- | Allows parentheses around what a parser reads, and requires them if the condition holds.
readParen :: Bool -> ReadS a -> ReadS a
readParen required parse = if required then inParentheses else optionally
  where
    optionally text = parse text ++ inParentheses text
    inParentheses text = [(x, end) | ("(", inside) <- lex text, (x, rest) <- optionally inside, (")", end) <- lex rest]

-- | The next token.
lexP :: ReadPrec Lexeme
lexP = lift lexeme

-- | Consumes the given token.
expectP :: Lexeme -> ReadPrec ()
expectP wanted = lift (expect wanted)

-- | Consumes a bracket or a comma, and the white space before it.
punctuation :: Char -> ReadPrec ()
punctuation c = lift (skipSpaces >> void (Parser.char c))

-- | Requires one pair of parentheses, inside which precedence starts afresh.
parenthesised :: ReadPrec a -> ReadPrec a
parenthesised parser = punctuation '(' >> reset parser <* punctuation ')'

-- | Allows any number of parentheses around what a parser reads.
parens :: ReadPrec a -> ReadPrec a
parens parser = optionally
  where
    optionally = lift skipSpaces >> look >>= \input -> case input of
      '(' : _ -> parser +++ parenthesised optionally
      _ -> parser
{-# NOINLINE parens #-}

-- | Parses a list in brackets, given how to parse an element.
list :: ReadPrec a -> ReadPrec [a]
list element = parens (punctuation '[' >> (close [] +++ more []))
  where
    close seen = punctuation ']' >> return (reverse seen)
    more seen = reset element >>= \x -> close (x : seen) +++ (punctuation ',' >> more (x : seen))
{-# NOINLINE list #-}

-- | Parses a tuple, given how to parse its components with 'first' and 'next'.
tuple :: ReadPrec a -> ReadPrec a
tuple components = parens (parenthesised components)

-- | Parses the first component of a tuple, and gives it to the constructor.
first :: Read a => (a -> b) -> ReadPrec b
first constructor = fmap constructor readPrec

-- | Parses a comma and a further component of a tuple.
next :: Read a => ReadPrec a
next = punctuation ',' >> readPrec

-- | Parses a number, with an optional minus sign at any precedence, given which tokens are numbers.
number :: (a -> a) -> (Lexeme -> Maybe a) -> ReadPrec a
number minus meaning = parens $ lexP >>= \found -> case found of
  Symbol "-" -> fmap minus (lexP >>= convert)
  _ -> convert found
  where
    convert found = maybe pfail return (meaning found)
{-# NOINLINE number #-}

-- | Parses a floating-point number.
floating :: RealFloat a => ReadPrec a
floating = number negate $ \found -> case found of
  Number literal -> Just (numberToFloating literal)
  Ident "Infinity" -> Just (1 / 0)
  Ident "NaN" -> Just (0 / 0)
  _ -> Nothing

-- | A text that is only decimal digits after an optional minus sign, given the value of such digits.
plainInteger :: Num a => (String -> a) -> String -> Maybe a
plainInteger value text = case text of
  '-' : digits | allDigits digits -> Just $! negate (value digits)
  _ | allDigits text -> Just $! value text
  _ -> Nothing
  where
    allDigits digits = not (null digits) && null (dropWhile isDigit digits)

instance Read Integer where
  readPrec = number negate $ \found -> case found of
    Number literal -> numberToInteger literal
    _ -> Nothing
  readListPrec = readListPrecDefault
  readPlain = plainInteger (digitsValue 10 . map hexDigitValue)

instance Read Int where
  readPrec = fmap fromInteger readPrec
  readListPrec = readListPrecDefault
  readPlain = plainInteger (foldl' (\total digit -> total * 10 + (ord digit - ord '0')) 0)

instance Read Word where
  readPrec = fmap fromInteger readPrec
  readListPrec = readListPrecDefault
  readPlain text = fmap intToWord (readPlain text)

instance Read Double where
  readPrec = floating
  readListPrec = readListPrecDefault

instance Read Float where
  readPrec = floating
  readListPrec = readListPrecDefault

instance (Integral a, Read a) => Read (Ratio a) where
  readPrec = parens (readStart 7 (%) `thenField` 8 `thenTokens` "%"# `thenField` 8)
  readListPrec = readListPrecDefault

instance Read Char where
  readPrec = parens (do Char c <- lexP; return c)
  readListPrec = parens (do String text <- lexP; return text) +++ readListPrecDefault
  readList = readListDefault

instance Read Lexeme where
  readPrec = lexP
  readListPrec = readListPrecDefault

instance Read a => Read [a] where
  readPrec = readListPrec
  readListPrec = readListPrecDefault

-- | Parses one of the named constants.
constant :: [(String, a)] -> ReadPrec a
constant table = parens (do Ident name <- lexP; maybe pfail return (lookup name table))

instance Read Bool where
  readPrec = constant [("False", False), ("True", True)]
  readListPrec = readListPrecDefault

instance Read Ordering where
  readPrec = constant [("LT", LT), ("EQ", EQ), ("GT", GT)]
  readListPrec = readListPrecDefault

instance Read a => Read (Maybe a) where
  readPrec = constant [("Nothing", Nothing)] +++ parens (readStart 10 Just `thenTokens` "Just"# `thenField` 11)
  readListPrec = readListPrecDefault

instance (Read a, Read b) => Read (Either a b) where
  readPrec =
    readConstructors
      [ readStart 10 Left `thenTokens` "Left"# `thenField` 11
      , readStart 10 Right `thenTokens` "Right"# `thenField` 11
      ]
  readListPrec = readListPrecDefault

instance Read a => Read (NonEmpty a) where
  readPrec = parens (readStart 5 (:|) `thenField` 6 `thenTokens` ":|"# `thenField` 6)
  readListPrec = readListPrecDefault

instance Read () where
  readPrec = tuple (return ())
  readListPrec = readListPrecDefault

instance (Read a, Read b) => Read (a, b) where
  readPrec = tuple (first (,) <*> next)
  readListPrec = readListPrecDefault

instance (Read a, Read b, Read c) => Read (a, b, c) where
  readPrec = tuple (first (,,) <*> next <*> next)
  readListPrec = readListPrecDefault

-- * For derived instances

-- | Parses any of a type's constructors.
readConstructors :: [ReadPrec a] -> ReadPrec a
readConstructors constructors = parens (choice constructors)
{-# NOINLINE readConstructors #-}

-- | Starts on a constructor of the given precedence, which fails if the context binds more tightly.
readStart :: Int -> a -> ReadPrec a
readStart own constructor = prec own (return constructor)
{-# NOINLINE readStart #-}

-- | Goes on with the tokens of a literal.
thenTokens :: ReadPrec a -> Addr# -> ReadPrec a
thenTokens parser text = parser <* lift (foldr (\token rest -> expect token >> rest) (return ()) wanted)
  where
    wanted = tokens (unpackString text)
    tokens input = case readP_to_S lexeme input of
      [(token, rest)] | token /= EOF -> token : tokens rest
      _ -> []
{-# NOINLINE thenTokens #-}

-- | Goes on with a field, in a context of the given precedence.
thenField :: Read a => ReadPrec (a -> b) -> Int -> ReadPrec b
thenField parser context = parser >>= \f -> lift (fmap f (readPrec_to_P readPrec context))
{-# NOINLINE thenField #-}
