-- One pair is matched at two types that a GADT makes equal.
{-# LANGUAGE GADTs #-}

data Same a b where
  Same :: Same a a

{-# NOINLINE twice #-}
twice :: Same a Int -> (a, a) -> Int
twice same pair = case pair of
  (x, y) -> case same of
    Same -> case pair :: (Int, Int) of
      (u, v) -> x * y + u - v

main :: IO ()
main = print (twice Same (5, 3))
