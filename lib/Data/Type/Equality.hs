{-# LANGUAGE DataKinds, GADTs, TypeFamilies, UndecidableInstances #-}

-- | Proofs that two types are equal, as values.
module Data.Type.Equality
  ( type (~), (:~:) (..), sym, trans, castWith, gcastWith, apply, inner, outer, TestEquality (..), type (==)
  ) where

import Data.Type.Bool

infix 4 :~:, ==

-- | Matching on 'Refl' tells the type checker that the two types are equal.
data (a :: k) :~: (b :: k) where
  Refl :: a :~: a

instance Eq (a :~: b) where
  Refl == Refl = True

instance Ord (a :~: b) where
  compare Refl Refl = EQ

instance Show (a :~: b) where
  show Refl = "Refl"

instance a ~ b => Read (a :~: b) where
  readsPrec _ = readParen False (\text -> [(Refl, rest) | ("Refl", rest) <- lex text])

instance a ~ b => Bounded (a :~: b) where
  minBound = Refl
  maxBound = Refl

instance a ~ b => Enum (a :~: b) where
  toEnum n = if n == 0 then Refl else errorWithoutStackTrace "Data.Type.Equality.toEnum: bad argument"
  fromEnum Refl = 0

-- | Equality is symmetric.
sym :: (a :~: b) -> (b :~: a)
sym Refl = Refl

-- | Equality is transitive.
trans :: (a :~: b) -> (b :~: c) -> (a :~: c)
trans Refl Refl = Refl

-- | Converts a value along a proof.
castWith :: (a :~: b) -> a -> b
castWith Refl x = x

-- | Makes a proof available to the type checker.
gcastWith :: (a :~: b) -> (a ~ b => r) -> r
gcastWith Refl x = x

-- | Equal constructors at equal arguments are equal.
apply :: (f :~: g) -> (a :~: b) -> (f a :~: g b)
apply Refl Refl = Refl

-- | Equal applications have equal arguments.
inner :: (f a :~: g b) -> (a :~: b)
inner Refl = Refl

-- | Equal applications have equal constructors.
outer :: (f a :~: g b) -> (f :~: g)
outer Refl = Refl

-- | Types whose values determine their index.
class TestEquality f where
  -- | A proof that the indices are equal, if they are.
  testEquality :: f a -> f b -> Maybe (a :~: b)

instance TestEquality ((:~:) a) where
  testEquality Refl Refl = Just Refl

-- | Whether two types are equal. Applications are compared part by part, so it can reduce before all is known.
type (==) :: k -> k -> Bool
type family a == b where
  f a == g b = f == g && a == b
  a == a = 'True
  _ == _ = 'False
