-- A given equality between two family applications, used with a dictionary.
{-# LANGUAGE TypeFamilies, FlexibleContexts #-}
module Main (main) where

type family Item c
type instance Item [a]    = a
type instance Item (a, b) = a

class Container c where
  front :: c -> Item c

instance Container [a]    where front = head
instance Container (a, b) where front = fst

sameFront :: (Container a, Container b, Item a ~ Item b, Eq (Item a)) => a -> b -> Bool
sameFront x y = front x == front y

main :: IO ()
main = print (sameFront "abc" ('a', False), sameFront [1 :: Int] (2, ()))
