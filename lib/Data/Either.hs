-- | Values of one of two types.
module Data.Either (Either (..), either, lefts, rights, partitionEithers, isLeft, isRight, fromLeft, fromRight) where

-- | The contents of the 'Left's.
lefts :: [Either a b] -> [a]
lefts xs = [x | Left x <- xs]
{-# INLINE lefts #-}

-- | The contents of the 'Right's.
rights :: [Either a b] -> [b]
rights xs = [x | Right x <- xs]
{-# INLINE rights #-}

-- | 'lefts' and 'rights' in one pass.
partitionEithers :: [Either a b] -> ([a], [b])
partitionEithers = foldr place ([], [])
  where
    place (Left x) ~(xs, ys) = (x : xs, ys)
    place (Right y) ~(xs, ys) = (xs, y : ys)

-- | Whether the value is a 'Left', and whether it is a 'Right'.
isLeft, isRight :: Either a b -> Bool
isLeft = either (const True) (const False)
isRight = not . isLeft

-- | The contents of a 'Left', or else the default.
fromLeft :: a -> Either a b -> a
fromLeft fallback = either id (const fallback)

-- | The contents of a 'Right', or else the default.
fromRight :: b -> Either a b -> b
fromRight fallback = either (const fallback) id
