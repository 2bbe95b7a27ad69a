-- max-allocation-kb: 400
-- stress: no
-- What does not depend on a loop is computed once.
{-# NOINLINE collatz #-}
collatz :: Int -> [Int]
collatz 1 = [1]
collatz n = n : collatz (if even n then n `div` 2 else 3 * n + 1)

{-# NOINLINE longer #-}
longer :: Int -> Int -> Int
longer start n = length [x | x <- [1 .. n], x > length (collatz start)]

{-# NOINLINE closed #-}
closed :: Int -> Int
closed x = x + maximum (collatz 97)

{-# NOINLINE steps #-}
steps :: [Int] -> Int
steps = sum . map (length . collatz)

{-# NOINLINE chosen #-}
chosen :: Int -> Int
chosen x = x + steps (if even x then [1, 2] else [27])

main :: IO ()
main = print (longer 27 5000, sum (map closed [1 .. 5000]), sum (map chosen [1 .. 5000]))
