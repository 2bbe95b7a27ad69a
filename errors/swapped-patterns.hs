-- The parameters of a clause, or the fields of a constructor pattern, seem to be in the wrong
-- order: with two of them exchanged, the errors go away.
module Example where

greet :: String -> Bool -> String
greet loudly name = if loudly then name ++ "!" else name
