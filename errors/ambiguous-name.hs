-- Two different things are in scope under one name, and the program uses it. Qualify the use, hide
-- one of the imports, or rename your own definition. A clash that is never used is harmless.
module Example where

lookup :: Int -> Int
lookup = (+ 1)

answer :: Int
answer = lookup 41
