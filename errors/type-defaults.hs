-- Nothing determines the type of a number, so it is the first type of the `default` declaration
-- that fits: normally `Integer`, then `Double`.
{-# OPTIONS_GHC -Wtype-defaults #-}
module Example where

shown :: String
shown = show (2 ^ 64)
