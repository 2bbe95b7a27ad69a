-- The module that defines this name has a DEPRECATED or WARNING pragma for it. Here `Old` holds
-- `{-# DEPRECATED legacy "Use 1" #-}`.
module Example where

import Old (legacy)

one :: Int
one = legacy
