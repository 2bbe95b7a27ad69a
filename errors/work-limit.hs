-- Checking the module took more work than hfc allows, and was abandoned at this place. Ordinary code
-- needs a small part of the allowance. Look for a family or an instance that takes many steps on huge
-- types, or for thousands of definitions without signatures that all call each other. Lint has an
-- allowance too, and reports at the start of the file.
{-# LANGUAGE DataKinds, TypeFamilies, UndecidableInstances #-}
module Example where

import Data.Proxy
import GHC.TypeLits

type family Count (steps :: Nat) (total :: Nat) :: Nat where
  Count 0 total = total
  Count steps total = Count (steps - 1) (total + 1)

huge :: Integer
huge = natVal (Proxy @(Count 10000 (10 ^ 9000)))
