{-# LANGUAGE GADTs #-}

-- At a pair, the branch for `Number` is absurd, and it takes one value apart as both a pair and a number.
data Tag a where
  Number :: Tag Int
  Other :: Tag a

weigh :: (a -> Int) -> a -> Tag a -> Int
weigh size x tag = case tag of
  Number -> size x + x
  Other -> 0
{-# INLINE weigh #-}

pairs :: (Int, Int) -> Tag (Int, Int) -> Int
pairs = weigh (\(a, b) -> a * 31 + b)
{-# NOINLINE pairs #-}

main :: IO ()
main = print (pairs (1, 2) Other, weigh negate 5 Number)
