-- Something is applied to more arguments than its type allows. Often an argument that is itself a
-- call lacks its parentheses, or an operator or a comma is missing.
module Example where

bigger :: Bool
bigger = not True False
