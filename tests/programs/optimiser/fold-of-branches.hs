-- The list of a fold is chosen by nested conditions, only some of whose branches fuse.
{-# NOINLINE chosen #-}
chosen :: Integer -> Integer -> [Integer] -> Integer
chosen a b others = foldr (\x rest -> x + 2 * rest) 0 (if (if a > 0 then b > a else b < a) then [a .. b] else others)

main :: IO ()
main = print [chosen a b [5, 6] | a <- [-1, 1], b <- [-3, 3]]
