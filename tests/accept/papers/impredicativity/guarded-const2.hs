-- type: example :: a -> b -> b
-- The verdict on this expression under GuardedImpredicativity.
{-# LANGUAGE GuardedImpredicativity, ScopedTypeVariables #-}
module Example where

import Prelude (Bool (..), Int)
import Signatures

example = \x y -> y
