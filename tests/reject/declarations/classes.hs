{-# LANGUAGE DefaultSignatures, TypeFamilies #-}
module Classes where

import Data.Kind (Constraint, Type)

class Chicken a => Egg a -- error
class Egg a => Chicken a

class Itself [a] => Itself a -- error

class c a => Anything c a -- error

type family Demands a :: Constraint

class Demands a => Demanding a -- error

class Unrelated a where
  constant :: Int -- error

class Mismatched a where
  describe :: a -> String
  default describe :: a -> Int -- error
  describe = undefined

class Detached a where
  type Loose b -- error

class Defaulted a where
  type Particular a :: Type
  type Particular Int = Bool -- error

class (forall b. Eq (f b)) => Quantified f -- error
