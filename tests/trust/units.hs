{-# LANGUAGE DataKinds, GADTs, UnitsOfMeasure #-}

import Data.Units

type Metre = Base "m"
type Second = Base "s"

data Square u where
  Square :: (u *: u) ~ (Metre *: Metre) => Quantity u Int -> Square u

side :: Square u -> Quantity Metre Int
side (Square x) = x

distance :: Quantity (Metre /: Second) Int -> Quantity Second Int -> Quantity Metre Int
distance speed time = speed *: time

commute :: Quantity (u *: v) a -> Quantity (v *: u) a
commute x = x

main :: IO ()
main = do
  let metres = distance (quantity 3) (quantity 4)
  print (magnitude (commute (side (Square metres) *: (quantity 2 :: Quantity Second Int))))
