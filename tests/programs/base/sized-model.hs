-- Every integer type of a fixed width against Integer arithmetic followed by wrapping.
import Check
import Data.Bits
import Data.Int
import Data.Ix
import Data.Word
import Numeric.Natural

-- It is not inlined, so that the test stays one function and not ten.
{-# NOINLINE agrees #-}
agrees :: forall a. (Integral a, Bounded a, FiniteBits a, Ix a, Show a, Read a) => String -> a -> IO ()
agrees name _ = do
  property name [(a, b) | a <- samples, b <- samples] $ \(a, b) ->
    let (x, y) = (toInteger a, toInteger b)
        n = fromInteger (y `mod` 70)
     in map toInteger [a + b, a - b, a * b, negate a, abs a, a .&. b, xor a b, complement a, shiftL a n, shiftR a n]
          == map wrap [x + y, x - y, x * y, negate x, abs x, x .&. y, xor x y, complement x, shiftL x n, shiftR x n]
          && (y == 0 || y == -1 || map toInteger [quot a b, rem a b, div a b, mod a b] == [quot x y, rem x y, div x y, mod x y])
          && compare a b == compare x y
          && bitsOf (rotateR a n) == take size (drop n (cycle (bitsOf a)))
          && popCount a == length (filter id (bitsOf a))
          && countTrailingZeros a == length (takeWhile not (bitsOf a))
          && countLeadingZeros a == length (takeWhile not (reverse (bitsOf a)))
          && map toInteger (take 4 [a, b ..]) == take 4 [x, y .. if y >= x then high else low]
          && read (show a) == a
  outcome (succ (maxBound :: a))
  outcome (toEnum (-200) :: a)
  outcome (minBound `div` (-1) :: a)
  where
    samples = [0, 1, 2, -1, minBound, maxBound] ++ map fromIntegral (take 10 (randoms 2)) :: [a]
    (low, high) = (toInteger (minBound :: a), toInteger (maxBound :: a))
    wrap n = (n - low) `mod` (high - low + 1) + low
    size = finiteBitSize (0 :: a)
    bitsOf a = map (testBit (a :: a)) [0 .. size - 1]

main :: IO ()
main = do
  agrees "Int" (0 :: Int)
  agrees "Int8" (0 :: Int8)
  agrees "Int16" (0 :: Int16)
  agrees "Int32" (0 :: Int32)
  agrees "Int64" (0 :: Int64)
  agrees "Word" (0 :: Word)
  agrees "Word8" (0 :: Word8)
  agrees "Word16" (0 :: Word16)
  agrees "Word32" (0 :: Word32)
  agrees "Word64" (0 :: Word64)
  print (byteSwap16 0x1234, byteSwap32 0x12345678, byteSwap64 1, bitReverse8 3, bitReverse32 0x12345678)
  print (map toIntegralSized [-1, 255, 256 :: Int] :: [Maybe Word8], toIntegralSized (-1 :: Int) :: Maybe Natural)
  print (fromIntegral (maxBound - 4095 :: Word64) :: Double, range (126, 127 :: Int8), index (-100, 100) (100 :: Int8))
  outcome (fromEnum (maxBound :: Word64))
  outcome (shiftL (1 :: Int) (-1))
  outcome (3 - 4 :: Natural)
  print ([4, 2 ..] :: [Natural], 2 ^ 70 `div` 3 :: Natural, reads "-1" :: [(Natural, String)])
