-- | Converting text in the syntax of Haskell to values.
module Text.Read
  ( Read (readsPrec, readList, readPrec, readListPrec), ReadS, reads, read, readParen, lex, readEither, readMaybe
  , module Text.ParserCombinators.ReadPrec
  , Lexeme (..), lexP, parens, readListDefault, readListPrecDefault
  ) where

import Hfc.Read
import Hfc.Read.Lexer
import Text.ParserCombinators.ReadPrec
