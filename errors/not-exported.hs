-- An import list names something that the module does not export. A constructor is imported with
-- its type, as in `Maybe (Just)` or `Maybe (..)`.
module Example where

import Data.Char (toUpperCase)
