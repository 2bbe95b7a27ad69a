-- A signature constrains a type variable that does not appear after the `=>`, so no use of the
-- function could determine it. Add an argument that mentions it, or switch on AllowAmbiguousTypes
-- and pass it with `@`.
module Example where

normalise :: (Read a, Show a) => String -> String
normalise = id
