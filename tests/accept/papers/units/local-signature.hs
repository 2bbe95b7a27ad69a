-- Kennedy's example: the partial division is polymorphic when its signature says so.
{-# LANGUAGE UnitsOfMeasure, DataKinds, TypeOperators, ScopedTypeVariables, NoLetGeneralisation #-}
module Example where

import Data.Units

type Metre  = Base "m"
type Second = Base "s"

divide :: Quantity (u *: v) Double -> Quantity u Double -> Quantity v Double
divide x y = x /: y

both :: forall w. Quantity w Double -> (Quantity (w /: Metre) Double, Quantity (w /: Second) Double)
both x =
  let by :: Quantity u Double -> Quantity (w /: u) Double
      by = divide x
  in (by (quantity 2 :: Quantity Metre Double), by (quantity 3 :: Quantity Second Double))
