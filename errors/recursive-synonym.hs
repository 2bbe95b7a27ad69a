-- A pattern synonym cannot be defined in terms of itself, directly or through a function in a view
-- pattern. Put the recursion in an ordinary function that does not use the synonym.
{-# LANGUAGE PatternSynonyms #-}
module Example where

pattern Nested x <- [Nested x]
