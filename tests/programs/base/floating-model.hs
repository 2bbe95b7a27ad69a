-- Floating-point conversions against exact fractions.
import Check
import Data.Ratio
import Numeric

doubles :: [Double]
doubles = [5e-324, 2.2250738585072014e-308, 1e23, 9007199254740992, 0.5, 2.5, 1.7976931348623157e308]
  ++ [encodeFloat (toInteger m `mod` 2 ^ 53) (fromIntegral (e `mod` range) - fromIntegral range `div` 2 - 53)
     | range <- [20, 140, 2040], (m, e) <- take 100 (zip (randoms 3) (randoms 4))]

floats :: [Float]
floats = [encodeFloat (toInteger m `mod` 2 ^ 24) (fromIntegral (e `mod` 250) - 160) | (m, e) <- take 200 (zip (randoms 5) (randoms 6))]

-- Whether no neighbour of a number is closer to a fraction.
nearest :: RealFloat a => a -> Rational -> Bool
nearest x r = all (\y -> abs (toRational y - r) >= abs (toRational x - r)) [encodeFloat (m + d) e `asTypeOf` x | d <- [-1, 1]]
  where
    (m, e) = decodeFloat x

valueIn :: Integer -> ([Int], Int) -> Rational
valueIn base (ds, point) = fromInteger (foldl (\n d -> n * base + toInteger d) 0 ds) * fromInteger base ^^ (point - length ds)

checksum :: [String] -> Int
checksum = foldl (\h c -> (h * 31 + fromEnum c) `mod` 1000000007) 0 . unwords

main :: IO ()
main = do
  property "Double text" doubles $ \x -> read (show x) == x && read (show (-x)) == -x
  property "Float text" floats $ \x -> read (show x) == x
  property "exact" doubles $ \x -> fromRational (toRational x) == x && uncurry encodeFloat (decodeFloat x) == x
  property "digits in any base" [(b, x) | b <- [2, 7, 16], x <- take 120 doubles] $ \(b, x) ->
    fromRational (valueIn b (floatToDigits b x)) == x
  property "nearest" (take 200 (zipWith (\a b -> toInteger a ^ 2 % (toInteger b ^ 2 + 1)) (randoms 7) (randoms 8))) $ \r ->
    nearest (fromRational r :: Double) r && nearest (fromRational r :: Float) r
  property "rounding" (doubles ++ map negate doubles) $ \x -> let r = toRational x in
    [truncate x, round x, floor x, ceiling x] == [truncate r, round r, floor r, ceiling r :: Integer]
      && fmap toRational (properFraction x) == (properFraction r :: (Integer, Rational))
  print (checksum (map show doubles), checksum (map show floats))
  print [checksum [format d x "" | d <- [Nothing, Just 0, Just 1, Just 5], x <- 0 : 9.96 : 0.05 : doubles]
        | format <- [showEFloat, showFFloat, showGFloat, showFFloatAlt]]
  print (checksum [showHFloat x "" | x <- doubles], checksum [show (floatToDigits 3 x) | x <- take 50 (drop 1 doubles)])
  print (map (`approxRational` 0.001) [pi, -pi, 0.0005, 2, 0.333 :: Double])
  print ([1, 1.5 .. 3 :: Double], [0.1 .. 2 :: Float], [3, 2.3 .. 1 :: Double], [1 % 2 .. 2 :: Rational])
  print [atan2 y x | y <- [1, -1, 0, -0], x <- [1, -1, 0, -0 :: Double]]
  print (log1p 1e-20 :: Double, expm1 1e-20 :: Double, log1pexp 1000 :: Double, logBase 2 1024 :: Double, scaleFloat maxBound 1 :: Double)
  let nan = 0 / 0 :: Double
  print ((nan, 'a') > (1, 'a'), Just nan > Just 1, ('a', nan) <= ('a', 1), [nan] > [1], max (Just nan) (Just 1))
  print (toRational (1 / 0 :: Float), properFraction (-0 :: Double) :: (Int, Double))
