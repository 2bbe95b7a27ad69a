{-# LANGUAGE DataKinds, RoleAnnotations, TypeFamilies #-}

-- | Quantities whose units are checked at compile time.
--
-- With the extension @UnitsOfMeasure@, units are equal whenever the laws of an abelian group say so:
-- @(m '/:' s) '*:' s@ is @m@. A quantity is represented as its bare magnitude.
module Data.Units
  ( Unit
  , One
  , Base
  , type (*:)
  , type (/:)
  , Quantity
  , quantity
  , magnitude
  , (+:)
  , (-:)
  , (*:)
  , (/:)
  ) where

import GHC.TypeLits (Symbol)

infixl 6 +:, -:
infixl 7 *:, /:

-- | The kind of units.
data Unit
  = One
  | Base Symbol

-- | The unit of a pure number.
type One = 'One

-- | A base unit, such as @Base "m"@.
type Base name = 'Base name

-- | The product of two units.
type family (u :: Unit) *: (v :: Unit) :: Unit where {}

-- | The quotient of two units.
type family (u :: Unit) /: (v :: Unit) :: Unit where {}

-- | A number with a unit. The role keeps 'Data.Coerce.coerce' from changing the unit.
type role Quantity nominal representational
newtype Quantity (u :: Unit) a = Quantity a
  deriving (Eq, Ord)

instance Show a => Show (Quantity u a) where
  showsPrec precedence (Quantity x) = showParen (precedence > 10) (showString "quantity " . showsPrec 11 x)

-- | Gives a number a unit.
quantity :: forall u a. a -> Quantity u a
quantity = Quantity

-- | Forgets the unit.
magnitude :: Quantity u a -> a
magnitude (Quantity x) = x

-- | Adds two quantities of one unit.
(+:) :: Num a => Quantity u a -> Quantity u a -> Quantity u a
Quantity x +: Quantity y = Quantity (x + y)

-- | Subtracts two quantities of one unit.
(-:) :: Num a => Quantity u a -> Quantity u a -> Quantity u a
Quantity x -: Quantity y = Quantity (x - y)

-- | Multiplies two quantities, and their units.
(*:) :: Num a => Quantity u a -> Quantity v a -> Quantity (u *: v) a
Quantity x *: Quantity y = Quantity (x * y)

-- | Divides two quantities, and their units.
(/:) :: Fractional a => Quantity u a -> Quantity v a -> Quantity (u /: v) a
Quantity x /: Quantity y = Quantity (x / y)
