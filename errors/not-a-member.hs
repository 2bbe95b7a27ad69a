-- A name is used as a method of a class, a field of a record or a constructor of a type, and is not
-- one, or has not been imported.
module Example where

data Colour = Red

instance Show Colour where
  shwo Red = "red"
