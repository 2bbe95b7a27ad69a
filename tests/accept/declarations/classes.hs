{-# LANGUAGE AllowAmbiguousTypes, DefaultSignatures, FunctionalDependencies, QuantifiedConstraints #-}
{-# LANGUAGE TypeFamilies, UndecidableInstances, UndecidableSuperClasses #-}
module Classes where

import Data.Kind (Constraint, Type)

class Describe a where
  describe :: a -> String
  default describe :: Show a => a -> String
  describe = show

  twice :: forall b. a -> b -> (b, b)
  twice _ x = (x :: b, x)

  label :: forall b. Show b => String
  label = ""

instance Describe Int
instance (Show a, Describe a) => Describe [a]

class Add a b c | a b -> c

instance Add () b b
instance Add a b c => Add [a] b [c]

type family Demands a :: Constraint
type instance Demands Int = Show Int

class Demands a => Demanding a

instance Demanding Int

class (forall a. Eq a => Eq (f a)) => Lifted f

instance Lifted Maybe

class Polykinded (a :: k) where
  depth :: proxy a -> Int

instance Polykinded Maybe where
  depth _ = 1

instance Polykinded f => Polykinded (f a) where
  depth _ = 0

type Signed :: (Type -> Type) -> Constraint
class Signed f where
  type Index f
  at :: f a -> Index f -> a

instance Signed [] where
  type Index [] = Int
  at = (!!)
