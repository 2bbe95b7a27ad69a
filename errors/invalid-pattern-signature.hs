-- The signature of a pattern synonym needs one argument for each parameter, and its existential
-- types cannot appear in the type that it matches.
{-# LANGUAGE PatternSynonyms #-}
module Example where

pattern Present :: Maybe a
pattern Present x = Just x
