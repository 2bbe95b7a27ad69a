-- flags: --stage final --hide-types --hide-coercions
-- What only one exit of a loop needs is allocated at that exit.
module LoopExits (addIfAbsent) where

addIfAbsent :: Int -> [Int] -> [[Int]] -> [[Int]]
addIfAbsent !x xs rest = go xs
  where
    added = (x : xs) : rest
    go [] = added
    go (y : ys) = if x == y then rest else go ys
