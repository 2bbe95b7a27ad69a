-- All the clauses of a function must have the same number of arguments. Add the missing ones to
-- both sides of the shorter clause.
module Example where

scale :: Int -> Int -> Int
scale 1 = id
scale factor n = factor * n
