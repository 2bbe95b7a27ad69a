{-# LANGUAGE TypeFamilies #-}
-- The inferred type mentions its variable only under the family, but its equality determines the variable.
module FamilyRoundTrip where

class Dual a where
  type Other a
  dual :: a -> Other a

involutive x = dual (dual x) == x
