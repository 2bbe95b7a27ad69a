{-# LANGUAGE Haskell98 #-}
-- What the first Report allows and later editions do not.
data Eq a => Set a = Set [a]

factorial :: Integer -> Integer
factorial 0 = 1
factorial (n + 1) = (n + 1) * factorial n

foreign :: [Int] -> Int
foreign (n + 2 : _) = n

main :: IO ()
main = do
  print (factorial 5, foreign [7])
  id $ do
  print (case Set "a" of Set forall -> forall)
