-- An instance context larger than its head needs UndecidableInstances.
{-# LANGUAGE MultiParamTypeClasses, FlexibleInstances, FlexibleContexts, ExistentialQuantification, ScopedTypeVariables #-}
module Example where

class Rel a b where rel :: a -> b -> Int
instance Rel [[a]] b => Rel [a] b -- error
