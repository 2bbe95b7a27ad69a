{-# LANGUAGE RoleAnnotations, TypeFamilies #-}
module Roles where

import Data.Coerce (coerce)

newtype Age = Age Int

data Even a b = Zero | Even (Odd a b)
data Odd a b = Odd a (Even a b)

inferred :: Even Int Bool -> Even Age Char
inferred = coerce

type role Keyed nominal _
data Keyed k v = Keyed [(k, v)]

annotated :: Keyed Int Int -> Keyed Int Age
annotated = coerce

newtype Optional a = Optional (Maybe a)
data Holder f = Holder (f Int)

etaReduced :: Holder Maybe -> Holder Optional
etaReduced = coerce
