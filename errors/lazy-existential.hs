-- A constructor that brings types or constraints into scope is matched by a lazy pattern. They
-- would be in scope before the match had happened. Use `case`.
module Example where

data Some = forall a. Show a => Some a

shown :: Some -> String
shown ~(Some x) = show x
