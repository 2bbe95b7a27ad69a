-- A type synonym is only an abbreviation, so it cannot mention itself. A recursive type needs
-- `data` or `newtype`.
module Example where

type Tree = (Int, [Tree])
