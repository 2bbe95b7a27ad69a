{-# LANGUAGE TypeFamilies #-}
module Families where

import Data.Kind (Type)

type family Open a
type family Higher a :: Type -> Type
type family Closed a where
  Closed Int = Bool
data family Storage a
type Constant a b = a

type instance Open Int = Bool -- error
type instance Open Int = Char

type instance Open [Open a] = a -- error

type instance Open (Maybe a) = Open (Maybe [a]) -- error

type instance Open (IO a) = Open (Open a) -- error

type instance Open Bool = forall a. a -- error

type instance Open Char = Maybe -- error

type instance Open (Constant Double a) = a -- error

type instance forall a b. Open (a, a) = a -- error

type instance Higher Int a = [a] -- error

type instance Closed Bool = Int -- error

type instance Storage Int = Int -- error

data instance Open Float = OpenFloat -- error

type instance Maybe Int = Int -- error

data instance Storage [a] = Any -- error
data instance Storage [Int] = Numbers

class Collection c where
  type Element c
  data Cursor c

type instance Element Int = Int -- error

instance Collection [a] where
  type Element [Int] = Int -- error

instance Collection (Maybe a) where
  data Cursor (Maybe b) = Here -- error
