-- | 'Read' for type constructors, given how to read their elements.
--
-- As in 'Read', each method comes in two forms, as a 'ReadS' function and as a 'ReadPrec' parser. An instance defines
-- either.
module Hfc.Lifted.Read
  ( Read1 (..), readsPrec1, readPrec1, liftReadListDefault, liftReadListPrecDefault
  , Read2 (..), readsPrec2, readPrec2, liftReadList2Default, liftReadListPrec2Default
  , readsData, readsUnaryWith, readsBinaryWith, readData, readUnaryWith, readBinaryWith
  ) where

import Hfc.Monoid (NonEmpty (..))
import Hfc.Read
import Hfc.Read.Lexer (Lexeme (Ident, Symbol))
import Hfc.Read.Precedence

-- | 'Read' for a constructor of one argument, given parsers for one element and for a list of them.
class Read1 f where
  liftReadsPrec :: (Int -> ReadS a) -> ReadS [a] -> Int -> ReadS (f a)
  liftReadsPrec one many = readPrec_to_S (givenFunctions liftReadPrec one many)

  liftReadList :: (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
  liftReadList one many = atTop (givenFunctions liftReadListPrecDefault one many)

  liftReadPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec (f a)
  liftReadPrec one many = readS_to_Prec (givenParsers liftReadsPrec one many)

  liftReadListPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
  liftReadListPrec one many = anywhere (givenParsers liftReadList one many)

  {-# MINIMAL liftReadsPrec | liftReadPrec #-}

-- | 'Read' for a constructor of two arguments.
class Read2 f where
  liftReadsPrec2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> Int -> ReadS (f a b)
  liftReadsPrec2 one many one' = readPrec_to_S . givenFunctions (givenFunctions liftReadPrec2 one many) one'

  liftReadList2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
  liftReadList2 one many one' = atTop . givenFunctions (givenFunctions liftReadListPrec2Default one many) one'

  liftReadPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec (f a b)
  liftReadPrec2 one many one' = readS_to_Prec . givenParsers (givenParsers liftReadsPrec2 one many) one'

  liftReadListPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]
  liftReadListPrec2 one many one' = anywhere . givenParsers (givenParsers liftReadList2 one many) one'

  {-# MINIMAL liftReadsPrec2 | liftReadPrec2 #-}

-- * Between the two forms

-- | A parser as a function, at the lowest precedence.
atTop :: ReadPrec a -> ReadS a
atTop parser = readPrec_to_S parser minPrec

-- | A function as a parser that ignores precedence.
anywhere :: ReadS a -> ReadPrec a
anywhere = readS_to_Prec . const

-- | Lets a method that takes parsers for the elements take functions.
givenFunctions :: (ReadPrec a -> ReadPrec [a] -> r) -> (Int -> ReadS a) -> ReadS [a] -> r
givenFunctions method one many = method (readS_to_Prec one) (anywhere many)

-- | Lets a method that takes functions for the elements take parsers.
givenParsers :: ((Int -> ReadS a) -> ReadS [a] -> r) -> ReadPrec a -> ReadPrec [a] -> r
givenParsers method one many = method (readPrec_to_S one) (atTop many)

-- * Definitions for instances

-- | A definition of 'readsPrec'.
readsPrec1 :: (Read1 f, Read a) => Int -> ReadS (f a)
readsPrec1 = liftReadsPrec readsPrec readList

-- | A definition of 'readPrec'.
readPrec1 :: (Read1 f, Read a) => ReadPrec (f a)
readPrec1 = liftReadPrec readPrec readListPrec

-- | A definition of 'liftReadList' for instances that define 'liftReadListPrec'.
liftReadListDefault :: Read1 f => (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
liftReadListDefault one many = atTop (givenFunctions liftReadListPrec one many)

-- | A definition of 'liftReadListPrec' for instances that define 'liftReadPrec'.
liftReadListPrecDefault :: Read1 f => ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
liftReadListPrecDefault one many = list (liftReadPrec one many)

-- | A definition of 'readsPrec'.
readsPrec2 :: (Read2 f, Read a, Read b) => Int -> ReadS (f a b)
readsPrec2 = liftReadsPrec2 readsPrec readList readsPrec readList

-- | A definition of 'readPrec'.
readPrec2 :: (Read2 f, Read a, Read b) => ReadPrec (f a b)
readPrec2 = liftReadPrec2 readPrec readListPrec readPrec readListPrec

-- | A definition of 'liftReadList2' for instances that define 'liftReadListPrec2'.
liftReadList2Default :: Read2 f => (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
liftReadList2Default one many one' = atTop . givenFunctions (givenFunctions liftReadListPrec2 one many) one'

-- | A definition of 'liftReadListPrec2' for instances that define 'liftReadPrec2'.
liftReadListPrec2Default :: Read2 f => ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]
liftReadListPrec2Default one many one' many' = list (liftReadPrec2 one many one' many')

-- * Reading constructors

-- | Reads a constructor's name, and passes it to a parser for the arguments.
readsData :: (String -> ReadS a) -> Int -> ReadS a
readsData arguments d = readParen (d > 10) (\text -> [result | (name, rest) <- lex text, result <- arguments name rest])

-- | For 'readsData': reads the one argument of the named constructor.
readsUnaryWith :: (Int -> ReadS a) -> String -> (a -> t) -> String -> ReadS t
readsUnaryWith one name constructor found text = [(constructor x, rest) | found == name, (x, rest) <- one 11 text]

-- | For 'readsData': reads the two arguments of the named constructor.
readsBinaryWith :: (Int -> ReadS a) -> (Int -> ReadS b) -> String -> (a -> b -> t) -> String -> ReadS t
readsBinaryWith one other name constructor found text =
  [(f y, rest) | (f, after) <- readsUnaryWith one name constructor found text, (y, rest) <- other 11 after]

-- | Reads a constructor applied to arguments, in parentheses if the context needs them.
readData :: ReadPrec a -> ReadPrec a
readData constructors = parens (prec 10 constructors)

-- | For 'readData': reads the named constructor and its one argument.
readUnaryWith :: ReadPrec a -> String -> (a -> t) -> ReadPrec t
readUnaryWith one name constructor = expectP (Ident name) >> constructor <$> step one

-- | For 'readData': reads the named constructor and its two arguments.
readBinaryWith :: ReadPrec a -> ReadPrec b -> String -> (a -> b -> t) -> ReadPrec t
readBinaryWith one other name constructor = readUnaryWith one name constructor <*> step other

instance Read1 [] where
  liftReadPrec _ many = many

instance Read1 Maybe where
  liftReadPrec one _ = parens (Nothing <$ expectP (Ident "Nothing")) +++ readData (readUnaryWith one "Just" Just)

instance Read1 NonEmpty where
  liftReadPrec one many = parens (prec 5 ((:|) <$> step one <* expectP (Symbol ":|") <*> step many))

instance Read2 (,) where
  liftReadPrec2 one _ other _ = tuple ((,) <$> one <* punctuation ',' <*> other)

instance Read a => Read1 ((,) a) where
  liftReadPrec = liftReadPrec2 readPrec readListPrec

instance Read2 Either where
  liftReadPrec2 one _ other _ = readData (readUnaryWith one "Left" Left +++ readUnaryWith other "Right" Right)

instance Read a => Read1 (Either a) where
  liftReadPrec = liftReadPrec2 readPrec readListPrec
