-- A top-level binding has no type signature. The message gives the one that was inferred.
{-# OPTIONS_GHC -Wmissing-signatures #-}
module Example where

twice f = f . f
