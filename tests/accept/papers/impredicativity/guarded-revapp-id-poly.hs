-- type: example :: (Int, Bool)
-- The verdict on this expression under GuardedImpredicativity.
{-# LANGUAGE GuardedImpredicativity, ScopedTypeVariables #-}
module Example where

import Prelude (Bool (..), Int)
import Signatures

example = revapp id poly
