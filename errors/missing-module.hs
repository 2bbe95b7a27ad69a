-- An imported module was not found. The module `A.B` is looked for as `A/B.hs` or `A/B.lhs` under
-- the folder that the importing file's name implies, then under each -i folder, then in the
-- library.
module Example where

import Data.Lists
