-- A signature, fixity declaration or pragma is about a name that is not defined beside it. Often
-- one of the two is misspelt.
module Example where

double :: Int -> Int
duoble n = 2 * n
