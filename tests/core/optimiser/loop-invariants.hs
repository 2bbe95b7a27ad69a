-- flags: --stage final --hide-types --hide-coercions
-- A box that every turn of a loop opens is opened once, before the loop.
module LoopInvariants (firstAbove) where

firstAbove :: Maybe Int -> Int
firstAbove Nothing = 0
firstAbove (Just limit) = go 1
  where
    go :: Int -> Int
    go x = if x > limit then x else go (3 * x)
