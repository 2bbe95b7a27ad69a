{-# LANGUAGE DerivingStrategies #-}

-- | Bitwise operations, and a monoid for each way to combine two bits.
module Data.Bits (module Hfc.Bits, And (..), Ior (..), Xor (..), Iff (..)) where

import Hfc.Bits

-- | Bits under '.&.'.
newtype And a = And {getAnd :: a}
  deriving newtype (Eq, Bounded, Enum, Bits, FiniteBits)
  deriving stock (Show, Read)

instance Bits a => Semigroup (And a) where
  (<>) = (.&.)

instance FiniteBits a => Monoid (And a) where
  mempty = oneBits

-- | Bits under '.|.'.
newtype Ior a = Ior {getIor :: a}
  deriving newtype (Eq, Bounded, Enum, Bits, FiniteBits)
  deriving stock (Show, Read)

instance Bits a => Semigroup (Ior a) where
  (<>) = (.|.)

instance Bits a => Monoid (Ior a) where
  mempty = zeroBits

-- | Bits under 'xor'.
newtype Xor a = Xor {getXor :: a}
  deriving newtype (Eq, Bounded, Enum, Bits, FiniteBits)
  deriving stock (Show, Read)

instance Bits a => Semigroup (Xor a) where
  (<>) = xor

instance Bits a => Monoid (Xor a) where
  mempty = zeroBits

-- | Bits under the operation that sets those which agree.
newtype Iff a = Iff {getIff :: a}
  deriving newtype (Eq, Bounded, Enum, Bits, FiniteBits)
  deriving stock (Show, Read)

instance FiniteBits a => Semigroup (Iff a) where
  x <> y = complement (x `xor` y)

instance FiniteBits a => Monoid (Iff a) where
  mempty = oneBits
