{-# LANGUAGE DataKinds, GADTs #-}
module Kinds where

import Data.Kind (Constraint, Type)
import Data.Proxy (Proxy)

data Same (a :: k) (b :: k)

data Unapplied = Unapplied Maybe -- error

data Overapplied = Overapplied (Maybe Int Bool) -- error

data TwoKinds f = TwoKinds (f Int) f -- error

data Infinite f = Infinite (f f) -- error

classAsType :: Eq a -> a -- error
classAsType = undefined

typeAsClass :: Maybe a => a -- error
typeAsClass = undefined

instance Functor Int -- error

instance Eq Maybe -- error

rigid :: forall k (a :: k). a -> Int -- error
rigid = undefined

telescope :: forall a k (b :: k). Same a b -- error
telescope = undefined

data IllScoped a k (b :: k) (c :: Same a b) -- error

data Confused (a :: j) (b :: k) = Confused (Same a b) -- error

data NotAType :: Type -> Constraint -- error

type Short :: Type -> Type
data Short a b -- error

type Long :: Type -> Type -> Type
data Long a -- error

type Annotated :: Bool -> Type
data Annotated (a :: Type) -- error

mixed :: Proxy '[Int, Maybe] -- error
mixed = undefined

noKindVariable :: Maybe @Type Int -- error
noKindVariable = undefined

data Nested f a = Nested (Nested Proxy f) (f a) -- error

data Showable = forall a. Show a => Showable a

promoted :: Proxy ('Showable 'True) -- error
promoted = undefined

visible :: forall k -> k -> Int -- error
visible = undefined

data Constrained :: Show a => a -> Type -- error
