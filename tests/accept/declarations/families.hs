{-# LANGUAGE DataKinds, GADTs, TypeFamilyDependencies, UndecidableInstances #-}
module Families where

import Data.Coerce (coerce)
import Data.Kind (Type)

type family Overlapping a b
type instance Overlapping a Int = [a]
type instance Overlapping Int b = [b]

type family First a where
  First (a, _) = a

type family Length (list :: [k]) :: [()] where
  Length '[] = '[]
  Length (_ ': rest) = '() ': Length rest

type family ByKind (a :: k) :: Type
type instance ByKind (a :: Type) = Int
type instance ByKind (a :: Bool) = Char

byKind :: (ByKind Int, ByKind 'True)
byKind = (1, 'c')

type family Deep a = r | r -> a where
  Deep [a] = [Deep a]
  Deep Int = Bool

type family Swap a = r | r -> a where
  Swap Int = Bool
  Swap Bool = Int
  Swap a = a

class Collection (c :: Type) where
  type Element c
  type Element c = Int
  type Keyed k c :: Type
  type Keyed k c = (k, c)
  data Cursor c :: Type -> Type

instance Collection [a] where
  type Element [a] = a
  data Cursor [a] b = Cursor {before :: [a], note :: b}

instance Collection Bool where
  newtype Cursor Bool b = Flag b

defaults :: (Element Bool, Keyed Char [Int])
defaults = (1, ('k', [2]))

data family Tagged a :: Type -> Type

data instance Tagged [a] :: Type -> Type where
  Number :: Int -> Tagged [Int] Bool
  Plain :: a -> b -> Tagged [a] b

untag :: Tagged [a] b -> a
untag (Number n) = n
untag (Plain x _) = x

type family Same (a :: k) = (r :: k) | r -> a where
  Same a = a

newtype instance Tagged Bool b = Many [b]

data Opaque f = Opaque (f Int)

etaReduced :: Opaque (Tagged Bool) -> Opaque []
etaReduced = coerce
