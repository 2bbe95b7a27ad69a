-- PrincipalTypes: multi-parameter classes and existentials, under conditions that make each inferred type the best one.
-- `hfc types examples/principal-types.hs` prints what is inferred for the functions that have no signature.
{-# LANGUAGE PrincipalTypes #-}
module Main (main) where

class Store s a where
  insert :: a -> s -> s
  contents :: s -> [a]

newtype Stack a = Stack [a]

data Queue a = Queue [a] [a]

-- No two instance heads overlap.
instance Store (Stack a) a where
  insert x (Stack xs) = Stack (x : xs)
  contents (Stack xs) = xs

instance Store (Queue a) a where
  insert x (Queue front back) = Queue front (x : back)
  contents (Queue front back) = front ++ reverse back

-- The context mentions the existential `s`. `Show a =>` here would be refused, since it does not.
data Bag a = forall s. Store s a => Bag s

add :: a -> Bag a -> Bag a
add x (Bag store) = Bag (insert x store)

list :: Bag a -> [a]
list (Bag store) = contents store

fill bag items = foldl (flip add) bag items

largest bag = maximum (list bag)

main :: IO ()
main = do
  let bags = [Bag (Stack ""), Bag (Queue "" "")]
      filled = map (`fill` "haskell") bags
  mapM_ (putStrLn . list) filled
  putStrLn (map largest filled)
