{-# LANGUAGE DerivingVia #-}

-- | The integer types of fixed widths. Each is a machine word whose spare bits are kept as 'Narrow' describes.
module Hfc.Sized
  ( Int8 (..), Int16 (..), Int32 (..), Int64 (..), Word8 (..), Word16 (..), Word32 (..), Word64 (..)
  ) where

import Hfc.Bits
import Hfc.Ix
import Hfc.Sized.Narrow

-- | A signed integer of 8 bits.
newtype Int8 = Int8 Int
  deriving newtype (Eq, Ord, Show)
  deriving (Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Read) via Narrow Int8 Int

instance Width Int8 where
  width = 8
  typeName = "Int8"

-- | A signed integer of 16 bits.
newtype Int16 = Int16 Int
  deriving newtype (Eq, Ord, Show)
  deriving (Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Read) via Narrow Int16 Int

instance Width Int16 where
  width = 16
  typeName = "Int16"

-- | A signed integer of 32 bits.
newtype Int32 = Int32 Int
  deriving newtype (Eq, Ord, Show)
  deriving (Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Read) via Narrow Int32 Int

instance Width Int32 where
  width = 32
  typeName = "Int32"

-- | A signed integer of 64 bits.
newtype Int64 = Int64 Int
  deriving newtype (Eq, Ord, Show)
  deriving (Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Read) via Narrow Int64 Int

instance Width Int64 where
  width = 64
  typeName = "Int64"

-- | An unsigned integer of 8 bits.
newtype Word8 = Word8 Word
  deriving newtype (Eq, Ord, Show)
  deriving (Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Read) via Narrow Word8 Word

instance Width Word8 where
  width = 8
  typeName = "Word8"

-- | An unsigned integer of 16 bits.
newtype Word16 = Word16 Word
  deriving newtype (Eq, Ord, Show)
  deriving (Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Read) via Narrow Word16 Word

instance Width Word16 where
  width = 16
  typeName = "Word16"

-- | An unsigned integer of 32 bits.
newtype Word32 = Word32 Word
  deriving newtype (Eq, Ord, Show)
  deriving (Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Read) via Narrow Word32 Word

instance Width Word32 where
  width = 32
  typeName = "Word32"

-- | An unsigned integer of 64 bits.
newtype Word64 = Word64 Word
  deriving newtype (Eq, Ord, Show)
  deriving (Bounded, Enum, Num, Real, Integral, Ix, Bits, FiniteBits, Read) via Narrow Word64 Word

instance Width Word64 where
  width = 64
  typeName = "Word64"
