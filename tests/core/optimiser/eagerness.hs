-- flags: --stage final --hide-types --hide-coercions
-- Arithmetic on evaluated numbers needs no thunk. A division that may fail keeps one.
module Eagerness (both) where

both :: Int -> Int -> [Int]
both !a !b = [a `quot` 3 + b, a `quot` b]
