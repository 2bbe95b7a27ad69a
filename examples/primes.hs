-- An infinite list, defined in terms of itself. Only what is printed is ever computed.
import Text.Printf (printf)

primes :: [Int]
primes = 2 : filter isPrime [3, 5 ..]

isPrime :: Int -> Bool
isPrime n = all (\p -> n `mod` p /= 0) (takeWhile (\p -> p * p <= n) primes)

main :: IO ()
main = do
  print (take 10 primes)
  mapM_ (\n -> printf "prime number %4d is %5d\n" n (primes !! (n - 1))) [10, 100, 1000 :: Int]
