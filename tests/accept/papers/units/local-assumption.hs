-- A unit equation from a GADT match is used together with the group laws.
{-# LANGUAGE UnitsOfMeasure, DataKinds, TypeOperators, GADTs #-}
module Example where

import Data.Units

type Metre  = Base "m"
type Second = Base "s"

data Kind (u :: Unit) where
  Speed  :: Kind (Metre /: Second)
  Length :: Kind Metre

travelled :: Kind u -> Quantity u Double -> Quantity Second Double -> Quantity Metre Double
travelled Speed  v t = v *: t
travelled Length d _ = d
