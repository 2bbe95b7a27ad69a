-- An export list is wrong as a whole: `module M` must name this module or one of its imports (by
-- its `as` name, if it has one), and the module `Main` must export `main`.
module Example (module Data.Char) where

import Data.Char as Char
