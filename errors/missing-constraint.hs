-- A function uses a class at one of the type variables of its signature, and the signature does not
-- ask for it. Add the constraint before a `=>`.
module Example where

same :: a -> a -> Bool
same x y = x == y
