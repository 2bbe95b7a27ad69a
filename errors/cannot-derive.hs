-- A class cannot be derived for this type: it is not one of the derivable classes, or the type has
-- the wrong shape for it. Write the instance by hand.
module Example where

data Shape = Circle Int | Square Int deriving Enum
