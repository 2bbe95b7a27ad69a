-- | 'Show' and 'Read' for newtypes that have a field but are written without it, as in @Identity 1@.
module Hfc.Wrapper (showsWrapper, readWrapper) where

import Hfc.Read
import Hfc.Read.Lexer (Lexeme (Ident))
import Hfc.Read.Precedence

-- | Shows the named constructor applied to a value, in a context of the given precedence.
showsWrapper :: Show a => String -> Int -> a -> ShowS
showsWrapper name d x = showParen (d > 10) (showString name . showChar ' ' . showsPrec 11 x)

-- | Parses the named constructor applied to a value.
readWrapper :: Read a => String -> (a -> b) -> ReadPrec b
readWrapper name constructor = parens (prec 10 (expectP (Ident name) >> fmap constructor (step readPrec)))
