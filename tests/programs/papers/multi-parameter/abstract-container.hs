-- A container hidden behind an existential and a two-parameter class.
{-# LANGUAGE MultiParamTypeClasses, FlexibleInstances, FlexibleContexts, ExistentialQuantification, ScopedTypeVariables #-}
module Main (main) where

class Queue q a where
  put  :: a -> q -> q
  pull :: q -> Maybe (a, q)

instance Queue [a] a where
  put x q = q ++ [x]
  pull []       = Nothing
  pull (x : xs) = Just (x, xs)

data AnyQueue a = forall q. Queue q a => AnyQueue q

add :: a -> AnyQueue a -> AnyQueue a
add x (AnyQueue q) = AnyQueue (put x q)

size :: forall a. AnyQueue a -> Int
size (AnyQueue q) = case pull q of
  Nothing             -> 0
  Just (_ :: a, rest) -> 1 + size (AnyQueue rest :: AnyQueue a)

main :: IO ()
main = print (size (add 'b' (add 'a' (AnyQueue ""))))
