{-# LANGUAGE DataKinds, TypeFamilies, TypeFamilyDependencies #-}

-- | Logic on promoted truth values.
module Data.Type.Bool (If, type (&&), type (||), Not) where

infixr 3 &&
infixr 2 ||

-- | Chooses between two types.
type family If (condition :: Bool) (yes :: k) (no :: k) :: k where
  If 'True yes _ = yes
  If 'False _ no = no

-- | Conjunction, which reduces as soon as either side is known.
type family (a :: Bool) && (b :: Bool) :: Bool where
  'False && _ = 'False
  'True && b = b
  _ && 'False = 'False
  a && 'True = a
  a && a = a

-- | Disjunction, which reduces as soon as either side is known.
type family (a :: Bool) || (b :: Bool) :: Bool where
  'False || b = b
  'True || _ = 'True
  a || 'False = a
  _ || 'True = 'True
  a || a = a

-- | Negation.
type family Not (a :: Bool) = (result :: Bool) | result -> a where
  Not 'False = 'True
  Not 'True = 'False
