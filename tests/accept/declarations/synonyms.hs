{-# LANGUAGE LiberalTypeSynonyms #-}
module Synonyms where

type Identity a = a
type Constant a b = a
type Transformation f g = forall x. f x -> g x
type Discard a = forall b. Show b => a -> b -> (a, String)

single :: Transformation Identity []
single x = [x]

count :: Transformation [] (Constant Int)
count = length

discard :: Discard Bool
discard x y = (x, show y)

polymorphic :: Identity (forall a. a -> a)
polymorphic x = x

type Forest a = [Tree a]
data Tree a = Node a (Forest a)

type List = []

numbers :: List Int
numbers = [1]
