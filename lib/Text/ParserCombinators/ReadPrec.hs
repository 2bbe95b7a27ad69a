-- | Parsers that know the precedence of the context they parse in.
module Text.ParserCombinators.ReadPrec (module Hfc.Read.Precedence) where

import Hfc.Read.Precedence
