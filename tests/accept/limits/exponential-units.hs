{-# LANGUAGE UnitsOfMeasure #-}
module ExponentialUnits where

import Data.Proxy
import Data.Units

type U1 u = u *: u
type U4 u = U1 (U1 (U1 (U1 u)))
type U16 u = U4 (U4 (U4 (U4 u)))

cancel :: Proxy (U16 (U16 (Base "m")) *: u) -> Proxy u
cancel _ = Proxy

inverse = cancel (Proxy @One)
