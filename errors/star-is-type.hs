-- `*` is the old spelling of the kind `Type`, from Data.Kind. It cannot also be used as an operator
-- on types.
{-# OPTIONS_GHC -Wstar-is-type #-}
module Example where

data Box (a :: *) = Box a
