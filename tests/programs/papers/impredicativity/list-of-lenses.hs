-- Lenses in a list and in Maybe with no wrapper type; a do-bound and a case-bound polytype; class
-- constraints under the quantifier.
{-# LANGUAGE ImpredicativeTypes #-}
module Main (main) where

import Data.Functor.Const
import Data.Functor.Identity
import Data.Maybe (listToMaybe)

type Lens s a = forall f. Functor f => (a -> f a) -> s -> f s

left, right :: Lens (Int, Int) Int
left  f (a, b) = fmap (\x -> (x, b)) (f a)
right f (a, b) = fmap (\y -> (a, y)) (f b)

lenses :: [Lens (Int, Int) Int]
lenses = left : right : []

view :: s -> Lens s a -> a
view s l = getConst (l Const s)

bump :: Lens s Int -> s -> s
bump l = runIdentity . l (Identity . (+ 1))

printer :: IO (forall a. Show a => a -> String)
printer = return show

main :: IO ()
main = do
  print (map (view (3, 4)) lenses)
  print (foldr bump (3, 4) lenses)
  case listToMaybe lenses of
    Just l  -> print (view (bump l (0, 0)) l)
    Nothing -> putStrLn "none"
  render <- printer
  putStrLn (render 'x' ++ render True)
