-- Constructors of one type may share a field only if it has the same type in each, because there is
-- one function to select it.
module Example where

data Shape = Circle { size :: Double } | Square { size :: Int }
