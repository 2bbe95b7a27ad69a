-- max-memory-mb: 40
-- The second half of a lazy pair is certain to be needed, but evaluating it first would hold all of the first half.
{-# NOINLINE upTo #-}
upTo :: Int -> [Int]
upTo n = [1 .. n]

main :: IO ()
main = let (front, back) = span (> 0) (upTo 2000000) in print (length (front ++ back))
