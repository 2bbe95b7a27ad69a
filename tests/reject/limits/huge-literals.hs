{-# LANGUAGE DataKinds, NoStarIsType, TypeFamilies, UndecidableInstances #-}
module HugeLiterals where

import Data.Proxy
import GHC.TypeLits

power :: Integer
power = natVal (Proxy @(2 ^ 2 ^ 40))

type family Squared (times :: Nat) (n :: Nat) :: Nat where
  Squared 0 n = n
  Squared times n = Squared (times - 1) (n * n)

squared :: Integer
squared = natVal (Proxy @(Squared 60 2))

type family Doubled (times :: Nat) (s :: Symbol) :: Symbol where
  Doubled 0 s = s
  Doubled times s = Doubled (times - 1) (AppendSymbol s s)

doubled :: String
doubled = symbolVal (Proxy @(Doubled 60 "a"))
