{-# LANGUAGE DatatypeContexts, TypeFamilies #-}
module UndeterminedInstanceVariable where

import Data.Kind

class Pair a (b :: Type) where
  type First a
  data Box a

instance Pair [a] b where
  type First [a] = b -- error
  data Box [a] = Box b -- error

instance Pair (Maybe a) b where
  data Eq b => Box (Maybe a) = Full a -- error
