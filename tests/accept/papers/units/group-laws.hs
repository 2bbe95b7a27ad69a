-- Units form an abelian group, for unit variables too.
{-# LANGUAGE UnitsOfMeasure, DataKinds, TypeOperators #-}
module Example where

import Data.Units

type Metre  = Base "m"
type Second = Base "s"

commute :: Quantity (u *: v) Double -> Quantity (v *: u) Double
commute x = x

regroup :: Quantity ((u *: v) *: w) Double -> Quantity (u *: (v *: w)) Double
regroup x = x

cancel :: Quantity (u /: u) Double -> Quantity One Double
cancel x = x
