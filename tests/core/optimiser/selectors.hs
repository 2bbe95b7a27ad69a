-- flags: --stage final --hide-types --hide-coercions
-- A lazy pattern's selection stays a thunk of its own, which the collector can evaluate.
module Selectors (bracket) where

bracket :: (String -> (String, String)) -> String -> String
bracket split text = '[' : first ++ "]" ++ rest
  where
    (first, rest) = split text
