-- Hide Int, Hide [Int], Hide [[Int]] and so on all fit, and no type is principal.
{-# LANGUAGE MultiParamTypeClasses, FlexibleInstances, FlexibleContexts, ExistentialQuantification, ScopedTypeVariables #-}
module Example where

class Rel a b where rel :: a -> b -> Int
instance Rel Int b where rel n _ = n
instance Rel a b => Rel [a] b where rel xs y = sum [rel x y | x <- xs]

data Hide a = forall b. Hide a b

use (Hide x y) = rel x y -- error
