{-# LANGUAGE DataKinds, QuantifiedConstraints, TypeFamilies #-}
module Signatures where

import GHC.TypeLits (ErrorMessage (Text), TypeError)

type family Element c

unused :: Show a => Int -- error
unused = 0

underFamily :: Element c -> Int -- error
underFamily _ = 0

nested :: (forall a. Show a => Int) -> Int -- error
nested _ = 0

custom :: TypeError ('Text "not this") -> Int -- error
custom _ = 0

growing :: (forall a. Eq (f [a]) => Eq (f a)) => f Int -> Bool -- error
growing _ = True
