-- The fixities of two neighbouring operators do not say which applies first: they have the same
-- precedence but not the same associativity, or a minus sign follows an operator that binds at
-- least as tightly. Add parentheses.
module Example where

between :: Int -> Bool
between n = 0 < n < 10
