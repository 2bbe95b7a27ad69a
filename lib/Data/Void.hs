-- | The type with no values.
module Data.Void (Void, absurd, vacuous) where

import Hfc.Exception (Exception)
import Hfc.Ix

-- | The type with no values.
data Void
  deriving (Eq, Ord, Show, Read)

instance Ix Void where
  range _ = []
  index _ = absurd
  inRange _ = absurd
  rangeSize _ = 0

instance Semigroup Void where
  x <> _ = x

instance Exception Void

-- | Anything follows from a value that cannot exist.
absurd :: Void -> a
absurd x = case x of {}

-- | A functor that holds no values can hold them at any type.
vacuous :: Functor f => f Void -> f a
vacuous = fmap absurd
