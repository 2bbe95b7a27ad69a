{-# LANGUAGE NoImplicitPrelude, MagicHash, AllowAmbiguousTypes #-}

-- | Descriptions of types at run time.
--
-- Each description carries a 128-bit hash of its structure, so that comparing two takes constant time.
module Hfc.Typeable
  ( Typeable (..), SomeTypeRep, TypeRep, TyCon (..), mkTyConRep, mkAppRep, mkFunTy
  , typeRepTyCon, typeRepArgs, functionParts, cast
  ) where

import Hfc.Base
import Hfc.Char
import Hfc.IO (unsafeCoerce)
import Hfc.List
import Hfc.Num
import Hfc.Prim
import Hfc.Show
import Hfc.Types

-- | Types that can be described at run time. The compiler provides the instances.
class Typeable (a :: k) where
  typeRep# :: SomeTypeRep

-- | A type constructor.
data TyCon = TyCon {tyConModule :: String, tyConName :: String}

instance Eq TyCon where
  a == b = compare a b == EQ

instance Ord TyCon where
  compare (TyCon home name) (TyCon home' name') = compare (name, home) (name', home')

instance Show TyCon where
  showsPrec _ constructor = showString (tyConName constructor)

-- | A type: its hash, its constructor, the kinds at which that is used, and its arguments from last to first.
data SomeTypeRep = SomeTypeRep !Word !Word TyCon [SomeTypeRep] [SomeTypeRep]

-- | The description of a type.
type TypeRep = SomeTypeRep

instance Eq SomeTypeRep where
  SomeTypeRep high low _ _ _ == SomeTypeRep high' low' _ _ _ = high == high' && low == low'

instance Ord SomeTypeRep where
  compare (SomeTypeRep high low _ _ _) (SomeTypeRep high' low' _ _ _) = compare (high, low) (high', low')

-- | A hash under construction.
data Hash = Hash !Word !Word

-- | Adds a word to a hash, with two Feistel rounds so that each half depends on everything before.
absorb :: Hash -> Word -> Hash
absorb (Hash high low) word = Hash high' (low + scramble high')
  where
    high' = high + scramble (low + scramble (word + 1))
    scramble = fold . (* 0x7FB5D329728EA185) . fold . (* 0x61C8864680B583EB) . fold
    fold (W# bits) = W# (xorI# bits (shiftRL# bits 31#))

-- | Adds the hash of a type to a hash.
absorbType :: Hash -> TypeRep -> Hash
absorbType hash (SomeTypeRep high low _ _ _) = hash `absorb` high `absorb` low

-- | Describes a constructor by itself, given its module, its name and the kinds at which it is used.
mkTyConRep :: String -> String -> [SomeTypeRep] -> SomeTypeRep
mkTyConRep home name kinds = case foldl' absorbType named kinds of
  Hash high low -> SomeTypeRep high low (TyCon home name) kinds []
  where
    named = foldl' (\hash c -> absorb hash (intToWord (ord c))) (Hash 0 0) (home ++ ' ' : name)
{-# NOINLINE mkTyConRep #-}

-- | Describes the application of one type to another.
mkAppRep :: SomeTypeRep -> SomeTypeRep -> SomeTypeRep
mkAppRep function@(SomeTypeRep _ _ constructor kinds arguments) argument =
  case Hash 1 1 `absorbType` function `absorbType` argument of
    Hash high low -> SomeTypeRep high low constructor kinds (argument : arguments)
{-# NOINLINE mkAppRep #-}

-- | Describes the type of functions from one type to another.
mkFunTy :: TypeRep -> TypeRep -> TypeRep
mkFunTy argument result = typeRep# @_ @(->) `mkAppRep` argument `mkAppRep` result

-- | The constructor at the head of a type.
typeRepTyCon :: TypeRep -> TyCon
typeRepTyCon (SomeTypeRep _ _ constructor _ _) = constructor

-- | The types to which that constructor is applied.
typeRepArgs :: TypeRep -> [TypeRep]
typeRepArgs (SomeTypeRep _ _ _ _ arguments) = reverse arguments

-- | The argument and the result of a function type.
functionParts :: TypeRep -> Maybe (TypeRep, TypeRep)
functionParts rep = case typeRepArgs rep of
  [argument, result] | rep == mkFunTy argument result -> Just (argument, result)
  _ -> Nothing

instance Show SomeTypeRep where
  showsPrec d rep@(SomeTypeRep _ _ (TyCon home name) kinds _) = case (name, arguments) of
    _ | Just (argument, result) <- functionParts rep ->
      showParen (d > 8) (showsPrec 9 argument . showString " -> " . showsPrec 8 result)
    ("Type", []) | home == "Hfc.Prim" -> showChar '*'
    ("[]", [element]) -> showChar '[' . shows element . showChar ']'
    ('(' : ',' : _, _) | length arguments == length name - 1 -> showTuple (map shows arguments)
    _ -> case kinds ++ arguments of
      [] -> constructor
      parts -> showParen (d > 8) (foldl (\sofar part -> sofar . showChar ' ' . showsPrec 10 part) constructor parts)
    where
      arguments = typeRepArgs rep
      constructor = showParen (isOperatorLike (head name) && not (head name `elem` "'\"_")) (showString name)

-- | The value, if it has the wanted type.
cast :: forall a b. (Typeable a, Typeable b) => a -> Maybe b
cast x = if typeRep# @_ @a == typeRep# @_ @b then Just (unsafeCoerce x) else Nothing
