{-# LANGUAGE DataKinds, TypeFamilies, UndecidableInstances #-}
module InferredTypeError where

import GHC.TypeLits (ErrorMessage (Text), TypeError)

type family Checked a where
  Checked Int = Bool
  Checked a = TypeError ('Text "only Int")

check :: a -> Checked a
check = undefined

result = check 'c' -- error
