{-# LANGUAGE DataKinds #-}

-- Data.Complex on both sides of its branch cuts and at extreme sizes, and Data.Fixed's rounding and text.
import Control.Monad (forM_)
import Data.Complex
import Data.Fixed

main :: IO ()
main = do
  let points = [0, 0.5 :+ (-1.25), (-2) :+ 0, (-2) :+ (-0), 3 :+ 4, 0 :+ 2, 2] :: [Complex Double]
  forM_ [signum, recip, sqrt, exp, log, (** 0.5), (0 **), sin, cos, tan, sinh, cosh, tanh, asin, acos, atan, asinh, acosh, atanh] $ \f ->
    print (map f points)
  print (map magnitude [3e200 :+ 4e200, 3e-200 :+ 4e-200], magnitude (3e30 :+ 4e30 :: Complex Float), (1e300 :+ 1e300) / (1e300 :+ (-1e300)))
  print (polar (0 :+ (-2)), conjugate (cis pi), read "1.5 :+ (-2)" :: Complex Double, Just (1 :+ 2))
  print (5.5 `mod'` 2, (-5.5) `mod'` 2, 7.5 `divMod'` (-2) :: (Int, Double))
  print (3.14159 :: Centi, -3.14159 :: Centi, 1.25 * 1.25 :: Deci, 1 / 3 :: Pico, Just (-0.5 :: Milli), 7.9 :: Uni, 0.3 :: Fixed 8)
  print (map (showFixed True) [1.5, 2, -0.01 :: Milli], [0.1, 0.3 .. 1 :: Deci], read " -1.239" :: Centi, read "(2)" :: Deci)
  print (properFraction (-2.75 :: Centi) :: (Int, Centi), round (2.5 :: Deci) :: Int, toRational (0.25 :: Centi), succ 1 :: Micro)
