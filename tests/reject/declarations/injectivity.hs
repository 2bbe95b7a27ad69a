{-# LANGUAGE TypeFamilyDependencies, UndecidableInstances #-}
module Injectivity where

type family Plain a
type family Injective a = r | r -> a

type instance Injective Int = Bool
type instance Injective Char = Bool -- error

type family Forgetful a = r | r -> a where
  Forgetful [a] = Int -- error

type family Bare a = r | r -> a where
  Bare [a] = a -- error

type family Delegating a = r | r -> a where
  Delegating a = Injective a -- error

type family Hiding a = r | r -> a where
  Hiding [a] = [Plain a] -- error
