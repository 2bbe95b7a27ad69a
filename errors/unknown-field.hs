-- A constructor is given a field that belongs to another constructor.
module Example where

data Shape = Circle { radius :: Int } | Square { side :: Int }

unit :: Shape
unit = Circle { radius = 1, side = 1 }
