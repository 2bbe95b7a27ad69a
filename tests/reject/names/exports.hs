module Exports
  ( absent -- error
  , Own (Other) -- error
  , Constructor -- error
  , Synonym (Constructor) -- error
  , module Data.List -- error
  , Exports.origin
  , module Shapes -- error
  , origin -- error
  , Own (..)
  ) where

import Shapes
import Data.List as L

data Own = Constructor
data Another = Other
type Synonym = Own

origin = ()
