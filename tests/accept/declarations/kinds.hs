{-# LANGUAGE DataKinds, GADTs, TypeFamilies #-}
module Kinds where

import Data.Kind (Constraint, Type)
import Data.Proxy (Proxy (Proxy))
import GHC.TypeLits (Nat, Symbol)

newtype Apply f a = Apply (f a)

higher :: Apply Proxy Maybe
higher = Apply Proxy

-- Recursion is monomorphic, so the two kind variables are one.
data Ping (a :: j) = Ping (Pong a)
data Pong (b :: k) = Pong (Ping b) | Stop

-- A signature allows polymorphic recursion.
type Nested :: (k -> Type) -> k -> Type
data Nested f a = Nested (f a) (Nested Proxy f) | Leaf

data Dependent k (a :: k) = Dependent

type Visible :: forall k -> k -> Type
data Visible k a = Visible (Dependent k a)

visible :: Visible Bool 'True
visible = Visible Dependent

applied :: Proxy @(Type -> Type) Maybe
applied = Proxy

-- The implicit variables are sorted: k comes before a.
sorted :: Proxy a -> Proxy (a :: k) -> Proxy k
sorted _ _ = Proxy

data Ranked (f :: forall k. k -> Type) = Ranked (f Int) (f Maybe)

ranked :: Ranked Proxy
ranked = Ranked Proxy Proxy

type Both c d a = (c a, d a) :: Constraint
type None = (() :: Constraint)

both :: (Both Show Eq a, None) => a -> String
both x = if x == x then show x else ""

data Dictionary c = c => Dictionary

pair :: Dictionary (Eq Int, Show Bool, Ord Char)
pair = Dictionary

data Peano = Zero | Succ Peano

data Vector :: Peano -> Type -> Type where
  Nil :: Vector 'Zero a
  Cons :: a -> Vector n a -> Vector ('Succ n) a

newtype Wrapped = Wrapped Symbol

data family Choice a
data instance Choice Bool = Yes | No

data Some = forall k. Some k

promoted :: Proxy '( '[1, 2 :: Nat], 'Wrapped "text", 'Cons Int 'Nil, 'Yes, 'Some Maybe, 'Just @Bool)
promoted = Proxy

unconstrained :: Int
unconstrained = const 0 (Proxy :: Proxy '[])
