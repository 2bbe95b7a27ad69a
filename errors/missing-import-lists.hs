-- An unqualified import does not list its names, so a new version of that module could make some
-- name ambiguous.
{-# OPTIONS_GHC -Wmissing-import-lists #-}
module Example where

import Data.Char
