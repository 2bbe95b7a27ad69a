-- Several errors go away if one expression, pattern or definition changes, so that is the likely
-- mistake. The message points at it, and at the errors that follow from it.
module Example where

limit = "10"

small, large :: Int -> Bool
small n = n < limit
large n = n > limit
