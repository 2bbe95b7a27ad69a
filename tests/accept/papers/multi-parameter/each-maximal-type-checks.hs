-- Each of those types checks when it is written down.
{-# LANGUAGE MultiParamTypeClasses, FlexibleInstances, FlexibleContexts, ExistentialQuantification, ScopedTypeVariables #-}
module Example where

class Rel a b where rel :: a -> b -> Int
instance Rel Int b where rel n _ = n
instance Rel a b => Rel [a] b where rel xs y = sum [rel x y | x <- xs]

data Hide a = forall b. Hide a b

flat :: Hide Int -> Int
flat (Hide x y) = rel x y

deep :: Hide [[Int]] -> Int
deep (Hide x y) = rel x y
