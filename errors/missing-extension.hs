-- The program uses something that is not in its edition of Haskell, which is GHC2021 unless another
-- is chosen. Put the LANGUAGE pragma that the message names at the top of the file, or pass the
-- same name after -X.
module Example where

isZero :: Int -> Bool
isZero = \case
  0 -> True
  _ -> False
