{-# LANGUAGE GADTs, TypeFamilies #-}
module Declarations where

data lower = A -- error
data B = lower -- error
data C Int = C -- error
data D = D Int -> Int -- error
data E = Int :+ Int :+ Int -- error
data F = F { f :: !Maybe Int } -- error
data G = (G) Int -- error
data H = () -- error
data I = Declarations.I -- error
data J = J deriving Eq, Ord -- error
data K where K :: Int -> forall a. a -> K -- error
newtype L = L Int Int -- error
newtype M = M !Int -- error
newtype N = N Int | O Int -- error
type P = Int | Bool -- error
type Q = _ -- error
type family R a where { R a = a; S a = a } -- error
type family S a
class T [a] -- error
class U a where { u :: a; (u, v) = undefined } -- error
instance a Int -- error
instance Eq a => Ord a => U [a] -- error
instance Maybe Int -- error
instance U Int where { u = 1; infixl 5 `u` } -- error
infixl 10 `strict` -- error
strict :: !Int -- error
strict = 1
unpacked :: {-# UNPACK #-} Int -- error
unpacked = 1
signed x :: Int -- error
print 1 -- error
arity 1 = 1
arity = 2 -- error
{-# SPECIALISE instance U Int #-} -- error
{-# MINIMAL u #-} -- error
{-# RULES "unused" forall x y. id x = x #-} -- error
{-# RULES "head" forall f. f () = () #-} -- error
import Data.List -- error
