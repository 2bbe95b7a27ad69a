-- An overloaded function is used at a type that nothing determines, so no instance can be chosen.
-- Annotate the expression with the type that you mean.
module Example where

normalise :: String -> String
normalise text = show (read text)
