{-# LANGUAGE NoImplicitPrelude #-}

-- | Parsers that know the precedence of the context they parse in.
module Hfc.Read.Precedence
  ( ReadPrec, Prec, minPrec
  , lift, prec, step, reset
  , get, look, (+++), (<++), pfail, choice
  , readPrec_to_P, readP_to_Prec, readPrec_to_S, readS_to_Prec
  ) where

import Hfc.Base
import Hfc.Num
import Hfc.Read.Parser (ReadP, ReadS, readP_to_S, readS_to_P)
import Hfc.Read.Parser qualified as Parser

-- | A parser for each precedence of the enclosing context.
newtype ReadPrec a = ReadPrec (Prec -> ReadP a)

-- | A precedence: 0 to 9 for operators, 10 for application and 11 for its arguments.
type Prec = Int

-- | The precedence at the top, and inside brackets.
minPrec :: Prec
minPrec = 0

instance Functor ReadPrec where
  fmap f (ReadPrec p) = ReadPrec (\d -> fmap f (p d))

instance Applicative ReadPrec where
  pure x = lift (pure x)
  (<*>) = ap

instance Monad ReadPrec where
  ReadPrec p >>= f = ReadPrec (\d -> p d >>= \x -> readPrec_to_P (f x) d)

instance MonadFail ReadPrec where
  fail _ = pfail

instance Alternative ReadPrec where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadPrec

-- | A parser that ignores precedence.
lift :: ReadP a -> ReadPrec a
lift p = ReadPrec (\_ -> p)

-- | Parses a construct of the given precedence, which fails if the context binds more tightly.
prec :: Prec -> ReadPrec a -> ReadPrec a
prec own (ReadPrec p) = ReadPrec (\d -> if d <= own then p own else Parser.pfail)

-- | Parses at the next higher precedence.
step :: ReadPrec a -> ReadPrec a
step (ReadPrec p) = ReadPrec (\d -> p (d + 1))

-- | Parses at the lowest precedence.
reset :: ReadPrec a -> ReadPrec a
reset (ReadPrec p) = ReadPrec (\_ -> p minPrec)

-- | Consumes the next character. Fails at the end of the input.
get :: ReadPrec Char
get = lift Parser.get

-- | The remaining input, which is not consumed.
look :: ReadPrec String
look = lift Parser.look

-- | The results of both parsers.
(+++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
ReadPrec p +++ ReadPrec q = ReadPrec (\d -> p d Parser.+++ q d)

-- | The results of the first parser if it has any, and otherwise those of the second.
(<++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
ReadPrec p <++ ReadPrec q = ReadPrec (\d -> p d Parser.<++ q d)

-- | Always fails.
pfail :: ReadPrec a
pfail = lift Parser.pfail

-- | The results of all the parsers.
choice :: [ReadPrec a] -> ReadPrec a
choice = foldr (+++) pfail

-- | The plain parser for a given precedence.
readPrec_to_P :: ReadPrec a -> Int -> ReadP a
readPrec_to_P (ReadPrec p) = p

-- | The inverse of 'readPrec_to_P'.
readP_to_Prec :: (Int -> ReadP a) -> ReadPrec a
readP_to_Prec = ReadPrec

-- | Runs a parser at a given precedence.
readPrec_to_S :: ReadPrec a -> Int -> ReadS a
readPrec_to_S (ReadPrec p) d = readP_to_S (p d)

-- | The inverse of 'readPrec_to_S'.
readS_to_Prec :: (Int -> ReadS a) -> ReadPrec a
readS_to_Prec parse = ReadPrec (\d -> readS_to_P (parse d))
