-- An import hides a name that the module does not export, or asks for the constructors of a type
-- that is exported without them.
{-# OPTIONS_GHC -Wdodgy-imports #-}
module Example where

import Data.List hiding (sortByKey)
