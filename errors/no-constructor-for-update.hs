-- A record update names fields that no one constructor has all of, so it could never succeed.
module Example where

data Shape = Circle { radius :: Int } | Square { side :: Int }

grow :: Shape -> Shape
grow shape = shape { radius = 2, side = 2 }
