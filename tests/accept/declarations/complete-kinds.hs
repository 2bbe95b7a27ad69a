{-# LANGUAGE Haskell2010, DataKinds, PolyKinds, TypeFamilies #-}
module CompleteKinds where

import Data.Kind (Type)

data Nested (f :: k -> Type) (a :: k) = Nested (f a) (Nested Maybe Int)

type family Arity (a :: k) :: Bool where
  Arity Maybe = 'True
  Arity a = 'False
