{-# LANGUAGE RoleAnnotations, TypeFamilies #-}
module Roles where

type family Element c

type role Stored phantom -- error
data Stored a = Stored a

type role Computed representational -- error
data Computed a = Computed (Element a)

type role Applied _ representational -- error
data Applied f a = Applied (f a)

type role Counted nominal nominal -- error
data Counted a

type role Synonym nominal -- error
type Synonym a = [a]

type role Class representational -- error
class Class a

type role Even phantom -- error
data Even a = Zero | Even (Odd a)
data Odd a = Odd a (Even a)
