-- UnitsOfMeasure: units are checked, and inferred, by the laws of an abelian group. They cost nothing at run time.
{-# LANGUAGE UnitsOfMeasure #-}
module Main (main) where

import Data.Units

type Metre = Base "m"
type Second = Base "s"
type Kilogram = Base "kg"
type Joule = Kilogram *: Metre *: Metre /: (Second *: Second)

gravity :: Quantity (Metre /: Second /: Second) Double
gravity = quantity 9.75

half :: Quantity One Double
half = quantity 0.5

square :: Num a => Quantity u a -> Quantity (u *: u) a
square x = x *: x

-- Drop a factor from either of these, and the error shows both units in normal form.
potential :: Quantity Kilogram Double -> Quantity Metre Double -> Quantity Joule Double
potential mass height = height *: gravity *: mass

kinetic :: Quantity Kilogram Double -> Quantity (Metre /: Second) Double -> Quantity Joule Double
kinetic mass speed = half *: mass *: square speed

main :: IO ()
main = do
  let mass = quantity 2
      time = quantity 4 :: Quantity Second Double
      fallen = half *: gravity *: square time
  putStrLn ("fallen: " ++ show (magnitude fallen) ++ " m")
  putStrLn ("energy lost: " ++ show (magnitude (potential mass fallen)) ++ " J")
  putStrLn ("energy gained: " ++ show (magnitude (kinetic mass (gravity *: time))) ++ " J")
