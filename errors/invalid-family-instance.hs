-- An instance does not fit its family: the family is closed or is of the other sort, the number of
-- arguments is wrong, or an associated instance disagrees with the head of its class instance.
{-# LANGUAGE TypeFamilies #-}
module Example where

type family Element a where
  Element [a] = a

type instance Element (Maybe a) = a
