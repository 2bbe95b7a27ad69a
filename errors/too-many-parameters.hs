-- A definition or a lambda names more parameters than its type has arrows.
module Example where

double :: Int -> Int
double x y = x + y
