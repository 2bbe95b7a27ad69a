{-# LANGUAGE Arrows, CPP, ImplicitParams, LinearTypes, MagicHash, QuasiQuotes, TemplateHaskell, Trustworthy #-}
-- Switching on an extension that hfc lacks does no harm until it is used.
module Unused where

remainders :: [Int]
remainders = id $ [n `mod` 2 | n <- [1, 2]]
