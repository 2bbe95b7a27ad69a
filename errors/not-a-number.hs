-- A numeric literal is used where the type is not a number. Numbers are never converted to strings
-- or truth values by themselves: use `show`, or a comparison.
module Example where

label :: String
label = 42
