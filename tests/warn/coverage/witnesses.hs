-- flags: -Wincomplete-patterns -Wincomplete-uni-patterns
{-# LANGUAGE GADTs, DataKinds, PatternSynonyms, MultiWayIf, LambdaCase #-}
module Witnesses where

data Nat = Z | S Nat

data Vec (n :: Nat) a where
  Nil :: Vec Z a
  Cons :: a -> Vec n a -> Vec (S n) a

-- Complete: the indices rule out the mixed cases, and `Nil`.
zipVec :: Vec n a -> Vec n b -> Vec n (a, b)
zipVec Nil Nil = Nil
zipVec (Cons x xs) (Cons y ys) = Cons (x, y) (zipVec xs ys)

second :: Vec (S (S n)) a -> a
second (Cons _ (Cons x _)) = x

-- Complete, by what the outer match knows.
sameLength :: Vec n a -> Vec n b -> Bool
sameLength Nil ys = case ys of Nil -> True
sameLength (Cons _ _) _ = True

pattern None :: [a]
pattern None = []

pattern Some :: a -> [a] -> [a]
pattern Some x xs = x : xs

{-# COMPLETE None, Some #-}

size :: [a] -> Int
size None = 0
size (Some _ xs) = 1 + size xs

missesNil :: Vec n a -> a
missesNil (Cons x _) = x

missesLong :: [Maybe a] -> Int
missesLong [] = 0
missesLong [Nothing] = 1

missesPair :: Bool -> Either a b -> Int
missesPair True (Left _) = 0
missesPair False _ = 1

missesSome :: [a] -> Int
missesSome None = 0

guarded :: Int -> Int
guarded n | n > 0 = 1

redundant :: Maybe Bool -> Int
redundant (Just _) = 0
redundant Nothing = 1
redundant (Just True) = 2

repeated :: Int -> Int
repeated = \case { 1 -> 1; 1 -> 2; _ -> 3 }

lambda :: Maybe a -> a
lambda = \(Just x) -> x
