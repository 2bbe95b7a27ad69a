-- The type of this field mentions an existential type, so the field cannot be used as a function.
-- Match on the constructor instead.
module Example where

data Some = forall a. Show a => Some { value :: a }

shown :: Some -> String
shown some = show (value some)
