-- A name is defined or bound twice in one scope. A definition cannot be assigned again, and the
-- clauses of a function must stand together with nothing between them.
module Example where

isZero :: Int -> Bool
isZero 0 = True

isOne :: Int -> Bool
isOne n = n == 1

isZero _ = False
