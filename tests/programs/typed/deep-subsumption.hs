{-# LANGUAGE DeepSubsumption #-}
nested :: Int -> forall a. Show a => a -> String
nested n x = show n ++ show x

prenex :: Show a => Int -> a -> String
prenex = nested

back :: Int -> forall a. Show a => a -> String
back = prenex

atInt :: (Int -> Int) -> Int
atInt f = f 1

contravariant :: (forall a. a -> a) -> Int
contravariant = atInt

twice :: (Int -> forall a. Show a => a -> String) -> String
twice f = f 1 'c' ++ f 2 True

type Lens s a = forall f. Functor f => (a -> f a) -> s -> f s

element :: Int -> Lens [a] a
element n f xs = (\x -> take n xs ++ x : drop (n + 1) xs) <$> f (xs !! n)

next :: Int -> Lens [a] a
next = element . succ

inferred = nested

ignore :: (forall a. a -> a) -> Int
ignore = const 7

main :: IO ()
main = do
  putStrLn (prenex 1 () ++ back 2 "x" ++ twice prenex ++ twice (\n -> prenex n) ++ inferred 3 'i')
  print (contravariant id, ignore id, zipWith nested [1, 2] "ab")
  print (next 0 (\x -> [x, x + 1]) [1, 2, 3 :: Int])
