-- A type needs more arguments before it can be used here. The type of a value is always fully
-- applied, as are synonyms and families.
module Example where

nothing :: Maybe
nothing = Nothing
