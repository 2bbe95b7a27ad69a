-- exit: 3
{-# LANGUAGE DataKinds, TypeFamilies #-}
module FamilyInKind where

type family KindOf a where
  KindOf Int = Bool

data Indexed a (b :: KindOf a)

type Example = Indexed Int 'True -- error
