{-# LANGUAGE TypeFamilies #-}
module MissingMethods where

class Shape a where
  type Measure a
  area, perimeter, radius :: a -> Double
  perimeter = radius
  radius = perimeter
  {-# MINIMAL area, (perimeter | radius) #-}

instance Shape Int

instance Shape Bool where
  type Measure Bool = Int
  radius _ = 1
