-- What the tests of the library share: seeded random numbers, and reports of properties and failures.
module Check (randoms, property, outcome) where

import Control.Exception
import Data.Bits
import Data.Word

-- | An endless stream of well-mixed words.
randoms :: Word64 -> [Word64]
randoms = map mix . drop 1 . iterate (+ 0x9E3779B97F4A7C15)
  where
    mix = spread . (* 0xD6E8FEB86659FD93) . spread . (* 0xD6E8FEB86659FD93) . spread
    spread x = x `xor` (x `shiftR` 32)

-- | Prints how many cases hold, or the first that does not.
property :: Show a => String -> [a] -> (a -> Bool) -> IO ()
property name cases holds = putStrLn $ name ++ ": " ++ case filter (not . holds) cases of
  [] -> show (length cases) ++ " hold"
  failure : _ -> "fails at " ++ show failure

-- | Prints a value, or the first line of what showing it throws.
outcome :: Show a => a -> IO ()
outcome x = try (evaluate (length (show x))) >>= putStrLn . either describe (const (show x))
  where
    describe :: SomeException -> String
    describe e = "! " ++ takeWhile (/= '\n') (show e)
