-- (m / s) * s equals m, and the proof costs nothing at run time.
{-# LANGUAGE UnitsOfMeasure, DataKinds, TypeOperators #-}
module Main (main) where

import Data.Units

type Metre  = Base "m"
type Second = Base "s"

distance :: Quantity (Metre /: Second) Double -> Quantity Second Double -> Quantity Metre Double
distance speed time = speed *: time

main :: IO ()
main = print (magnitude (distance (quantity 2.5) (quantity 4) +: quantity 1))
