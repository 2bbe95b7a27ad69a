-- Under NoGen an unannotated local function cannot be passed as a polymorphic argument.
{-# LANGUAGE RankNTypes, NoLetGeneralisation #-}
module Example where

twoWays :: (forall b. b -> b) -> (Char, Bool)
twoWays f = (f 'x', f True)

use = let same y = y in twoWays same -- error
