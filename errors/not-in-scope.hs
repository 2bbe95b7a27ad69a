-- Nothing of this name is defined or imported here. It may be misspelt, need an import, or be bound
-- somewhere that does not reach this place: a `where` covers only its own clause, and a statement
-- only the ones after it.
module Example where

ordered :: [Int] -> [Int]
ordered = sort
