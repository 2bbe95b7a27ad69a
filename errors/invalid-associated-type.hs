-- An associated type must mention a variable of its class, and can have one default at most, or
-- none if it is a data family.
{-# LANGUAGE TypeFamilies #-}
module Example where

class Container c where
  type Element a
