-- Metres and seconds cannot be added.
{-# LANGUAGE UnitsOfMeasure, DataKinds, TypeOperators #-}
module Example where

import Data.Units

type Metre  = Base "m"
type Second = Base "s"

nonsense :: Quantity Metre Double -> Quantity Second Double -> Quantity Metre Double
nonsense d t = d +: t -- error
