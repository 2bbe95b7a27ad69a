{-# LANGUAGE AllowAmbiguousTypes, DataKinds, TypeFamilies, UndecidableInstances, NoStarIsType #-}

-- | Numbers and strings as types, and custom type errors.
--
-- The families without equations are reduced by the compiler, which also provides the instances of 'KnownNat' and
-- 'KnownSymbol'.
module GHC.TypeLits
  ( Nat, Symbol
    -- * From types to values and back
  , KnownNat, natVal, SomeNat (..), someNatVal, sameNat
  , KnownSymbol, symbolVal, SomeSymbol (..), someSymbolVal, sameSymbol
    -- * Computing with types
  , type (+), type (*), type (^), type (-), Div, Mod, Log2, CmpNat, type (<=?), type (<=), CmpSymbol, AppendSymbol
    -- * Custom errors
  , TypeError, ErrorMessage (..)
  ) where

import Data.Proxy
import Data.Type.Equality
import Hfc.Dictionary
import Hfc.IO (unsafeCoerce)
import Hfc.Prim (Nat, Symbol)

infixr 8 ^
infixl 7 *, `Div`, `Mod`
infixl 6 +, -, :<>:
infixl 5 :$$:
infix 4 <=?, <=

-- | Numbers whose value is available at run time.
class KnownNat (n :: Nat) where
  natValue :: Integer

-- | Strings whose value is available at run time.
class KnownSymbol (n :: Symbol) where
  symbolValue :: String

-- | The value of a type-level number.
natVal :: forall n proxy. KnownNat n => proxy n -> Integer
natVal _ = natValue @n

-- | The value of a type-level string.
symbolVal :: forall n proxy. KnownSymbol n => proxy n -> String
symbolVal _ = symbolValue @n

-- | A type-level number that is known only at run time.
data SomeNat = forall n. KnownNat n => SomeNat (Proxy n)

-- | A type-level string that is known only at run time.
data SomeSymbol = forall n. KnownSymbol n => SomeSymbol (Proxy n)

-- | The types under which values made at run time are hidden. Nothing else has instances for them.
type family HiddenNat :: Nat where {}

type family HiddenSymbol :: Symbol where {}

-- | The type-level number with a value, unless that is negative.
someNatVal :: Integer -> Maybe SomeNat
someNatVal n
  | n < 0 = Nothing
  | otherwise = Just (withMethod @(KnownNat HiddenNat) n (SomeNat (Proxy @HiddenNat)))

-- | The type-level string with a value.
someSymbolVal :: String -> SomeSymbol
someSymbolVal text = withMethod @(KnownSymbol HiddenSymbol) text (SomeSymbol (Proxy @HiddenSymbol))

-- | A proof that two numbers are the same type, if their values are equal.
sameNat :: forall a b proxy1 proxy2. (KnownNat a, KnownNat b) => proxy1 a -> proxy2 b -> Maybe (a :~: b)
sameNat a b = if natVal a == natVal b then Just (unsafeCoerce (Refl :: a :~: a)) else Nothing

-- | A proof that two strings are the same type, if their values are equal.
sameSymbol :: forall a b proxy1 proxy2. (KnownSymbol a, KnownSymbol b) => proxy1 a -> proxy2 b -> Maybe (a :~: b)
sameSymbol a b = if symbolVal a == symbolVal b then Just (unsafeCoerce (Refl :: a :~: a)) else Nothing

instance Eq SomeNat where
  a == b = compare a b == EQ

instance Ord SomeNat where
  compare (SomeNat a) (SomeNat b) = compare (natVal a) (natVal b)

instance Show SomeNat where
  showsPrec d (SomeNat n) = showsPrec d (natVal n)

instance Read SomeNat where
  readsPrec d text = [(known, rest) | (n, rest) <- readsPrec d text, Just known <- [someNatVal n]]

instance Eq SomeSymbol where
  a == b = compare a b == EQ

instance Ord SomeSymbol where
  compare (SomeSymbol a) (SomeSymbol b) = compare (symbolVal a) (symbolVal b)

instance Show SomeSymbol where
  showsPrec d (SomeSymbol name) = showsPrec d (symbolVal name)

instance Read SomeSymbol where
  readsPrec d text = [(someSymbolVal name, rest) | (name, rest) <- readsPrec d text]

-- | Sum.
type family (a :: Nat) + (b :: Nat) :: Nat where {}

-- | Product.
type family (a :: Nat) * (b :: Nat) :: Nat where {}

-- | Power.
type family (a :: Nat) ^ (b :: Nat) :: Nat where {}

-- | Difference. It is stuck if that would be negative.
type family (a :: Nat) - (b :: Nat) :: Nat where {}

-- | Quotient, rounded down.
type family Div (a :: Nat) (b :: Nat) :: Nat where {}

-- | Remainder.
type family Mod (a :: Nat) (b :: Nat) :: Nat where {}

-- | Logarithm to base two, rounded down.
type family Log2 (a :: Nat) :: Nat where {}

-- | Compares numbers.
type family CmpNat (a :: Nat) (b :: Nat) :: Ordering where {}

-- | Compares strings.
type family CmpSymbol (a :: Symbol) (b :: Symbol) :: Ordering where {}

-- | Appends strings.
type family AppendSymbol (a :: Symbol) (b :: Symbol) :: Symbol where {}

-- | Whether the first number is at most the second.
type a <=? b = NotGreater (CmpNat a b)

-- | Requires the first number to be at most the second.
type a <= b = (a <=? b) ~ 'True

-- | Whether a comparison gave 'LT' or 'EQ'.
type family NotGreater (order :: Ordering) :: Bool where
  NotGreater 'LT = 'True
  NotGreater 'EQ = 'True
  NotGreater 'GT = 'False

-- | The text of a custom type error.
data ErrorMessage
  = Text Symbol
  | -- | A type, as it would be printed.
    forall t. ShowType t
  | -- | Two parts side by side.
    ErrorMessage :<>: ErrorMessage
  | -- | One part above another.
    ErrorMessage :$$: ErrorMessage

-- | A type or constraint that is reported as an error, with this text, wherever it is needed.
type family TypeError (message :: ErrorMessage) :: b where {}
