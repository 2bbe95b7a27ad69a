module Shapes (Shape (Circle), radius, Solid, Measured (area), origin) where

data Shape = Circle { radius :: Int } | Square Int

data Solid = Cube

class Measured a where
  area, perimeter :: a -> Int

origin :: Int
origin = 0
