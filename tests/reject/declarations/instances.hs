{-# LANGUAGE FunctionalDependencies, TypeFamilies #-}
module Instances where

import Data.Coerce (Coercible)
import Data.Typeable (Typeable)

class Sized a
class Related a b
class Determines a b | a -> b
type family Element c
data Local

instance Sized [a] -- error
instance Sized [b]

instance Show Bool -- error

instance Sized (Maybe [a]) => Sized (Maybe a) -- error

instance Related a a => Sized (Either [a] Int) -- error

instance Sized (Element a) => Sized (IO [[a]]) -- error

instance Sized (Element a) -- error

instance Determines [a] b -- error

instance Determines a b => Determines (Maybe a) [b] -- error

instance Determines Int Bool -- error
instance Determines Int Char

instance Typeable Local -- error

instance Coercible Local Int -- error

type Alias = Sized

instance Alias Local -- error

default (Bool) -- error
