-- Nothing is used from an import, or from an item in its list, that another import does not already
-- provide.
{-# OPTIONS_GHC -Wunused-imports #-}
module Example where

import Data.Char (toUpper)
