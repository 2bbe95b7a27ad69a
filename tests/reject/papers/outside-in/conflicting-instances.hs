-- Overlapping family instances that disagree would make the axioms inconsistent.
{-# LANGUAGE TypeFamilies #-}
module Example where

type family Item c
type instance Item [a]   = a    -- error
type instance Item [Int] = Bool
