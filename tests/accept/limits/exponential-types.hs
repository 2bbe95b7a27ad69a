{-# LANGUAGE DataKinds, LiberalTypeSynonyms, TypeFamilyDependencies #-}
-- Each of these has 2^64 parts as a tree, so no phase may follow one as a tree.
module ExponentialTypes where

import Data.Coerce
import Data.Kind

type T1 a = (a, a)
type T2 a = T1 (T1 a)
type T4 a = T2 (T2 a)
type T8 a = T4 (T4 a)
type T16 a = T8 (T8 a)
type Huge a = T16 (T16 (T16 (T16 a)))

same :: Huge a -> Huge a
same x = x

unified :: Huge Int -> Huge Int
unified = same . same

class Sized a where size :: a -> Int
instance Sized (Huge a) where size _ = 0

matched :: Huge Bool -> Int
matched = size

type family Leaf a
type instance Leaf (Huge a) = a

type family Grown a = r | r -> a
type instance Grown [a] = (a, Huge (Leaf a))

reduced :: Huge (Leaf (Huge Int)) -> Huge Int
reduced = same

assumed :: Huge a ~ Huge b => a -> b
assumed x = x

newtype Age = Age Int

coerced :: Huge Int -> Huge Age
coerced = coerce

uncoerced :: Coercible (Huge a) (Huge b) => a -> b
uncoerced = coerce

data Kinded (a :: Huge k) = Kinded
data Outer a = Outer (Kinded a)

kinded :: Outer (a :: Huge Type) -> ()
kinded _ = ()

type Apply f a = f a

liberal :: Apply T1 (Huge Int) -> ()
liberal _ = ()

type F1 a = a -> a
type F4 a = F1 (F1 (F1 (F1 a)))
type F16 a = F4 (F4 (F4 (F4 a)))

ranked :: F16 (F16 (F16 (forall a. Eq a => a -> a)))
ranked x = x

type C1 c = (c, c) :: Constraint
type C4 c = C1 (C1 (C1 (C1 c)))
type C16 c = C4 (C4 (C4 (C4 c)))

constrained :: C16 (C16 (C16 (Eq a))) => a -> Bool
constrained x = x == x

pair x = (x, x)
pair4 = pair . pair . pair . pair
pair16 = pair4 . pair4 . pair4 . pair4
pair64 = pair16 . pair16 . pair16 . pair16

inferred = [pair64 undefined, pair64 'c']

newtype Poly b = Poly (forall a. a -> Huge b)

underForall :: Poly Int -> Poly Age
underForall = coerce
