-- Unification in the group finds the unit that makes the equation hold.
{-# LANGUAGE UnitsOfMeasure, DataKinds, TypeOperators #-}
module Example where

import Data.Units

type Metre  = Base "m"
type Second = Base "s"

root :: Quantity (u *: u) Double -> Quantity u Double
root x = quantity (sqrt (magnitude x))

area :: Quantity (Metre *: Metre) Double
area = quantity 9

side = root area

check :: Quantity Metre Double
check = side
