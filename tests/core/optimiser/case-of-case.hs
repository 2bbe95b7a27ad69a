-- flags: --stage final --hide-types --hide-coercions
-- Conditions branch directly, and what two branches share becomes a join point.
module CaseOfCase (inside) where

inside :: Int -> Int -> (Int -> a) -> (Int -> a) -> a
inside x limit yes no = if not (x < 0 || x >= limit) then yes x else no (x * x + limit)
