-- A local signature loses principal types in the same way.
{-# LANGUAGE MultiParamTypeClasses, FlexibleInstances, FlexibleContexts, ExistentialQuantification, ScopedTypeVariables #-}
module Example where

class Rel a b where rel :: a -> b -> Int
instance Rel Int b where rel n _ = n
instance Rel a b => Rel [a] b where rel xs y = sum [rel x y | x <- xs]

use y =
  let inner :: c -> Int
      inner x = rel y x -- error
  in inner True
