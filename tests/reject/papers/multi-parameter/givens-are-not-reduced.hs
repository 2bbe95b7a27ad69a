-- A given is a dictionary: it is not rewritten by the instance that could have built it.
{-# LANGUAGE MultiParamTypeClasses, FlexibleInstances, FlexibleContexts, ExistentialQuantification, ScopedTypeVariables #-}
module Example where

class Base a where base :: a -> Int
class Pair a b
instance Base a => Pair [a] b

data Hide a = forall b. Pair [a] b => Hide a b

use :: Hide a -> Int
use (Hide x _) = base x -- error
