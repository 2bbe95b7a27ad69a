-- A constructor with a field of an existential type is matched by a lazy pattern. That type
-- would be in scope before the match had happened. Use `case`.
module Example where

data Some = forall a. Show a => Some a

shown :: Some -> String
shown ~(Some x) = show x
