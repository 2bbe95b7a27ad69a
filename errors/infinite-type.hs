-- A type would have to contain itself. Usually an element is used where a list is needed or the
-- reverse, or an argument is missing.
module Example where

twice xs = xs : xs
