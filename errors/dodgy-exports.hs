-- `T (..)` is exported, but `T` has no constructors or methods in scope, so the dots add nothing.
{-# OPTIONS_GHC -Wdodgy-exports #-}
module Example (Name (..)) where

type Name = String
