-- No unit squared is a metre.
{-# LANGUAGE UnitsOfMeasure, DataKinds, TypeOperators #-}
module Example where

import Data.Units

type Metre  = Base "m"
type Second = Base "s"

root :: Quantity (u *: u) Double -> Quantity u Double
root x = quantity (sqrt (magnitude x))

bad = root (quantity 9 :: Quantity Metre Double) -- error
