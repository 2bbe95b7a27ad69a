-- A local binding without a signature is used at two types, so it would need a signature under
-- NoLetGeneralisation.
{-# OPTIONS_GHC -Wlet-generalisation #-}
module Example where

pairs :: ((Char, Char), (Bool, Bool))
pairs = let twice x = (x, x) in (twice 'a', twice True)
