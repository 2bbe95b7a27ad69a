-- A type is given more arguments than it takes. An argument that has arguments of its own needs
-- parentheses.
module Example where

type Table = Maybe Int String
