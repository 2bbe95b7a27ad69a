{-# LANGUAGE QuantifiedConstraints, UndecidableInstances #-}
module CoercedMethod where

import Data.Coerce (Coercible)

class Joins m where
  flatten :: Show a => m (m a) -> m a

newtype Wrapped m a = Wrapped (m a)

deriving instance (Joins m, forall a b. Coercible a b => Coercible (m a) (m b)) => Joins (Wrapped m)
