-- type: forward :: Two Int -> Int
-- type: backward :: Two Int -> Int
-- One branch supplies the equation that lets the other be solved.
{-# LANGUAGE MultiParamTypeClasses, FlexibleInstances, FlexibleContexts, ExistentialQuantification, ScopedTypeVariables #-}
module Example where

class Rel a b where rel :: a -> b -> Int
instance Rel Int b where rel n _ = n
instance Rel a b => Rel [a] b where rel xs y = sum [rel x y | x <- xs]

class Merge a b where merge :: a -> b -> a

data Two a = forall b. Merge a b => Known a b | forall c. Unknown a c

forward (Known x y)   = merge x y
forward (Unknown x y) = rel x y

backward (Unknown x y) = rel x y
backward (Known x y)   = merge x y
