-- A given that mentions its own left side must not be rewritten for ever.
{-# LANGUAGE TypeFamilies #-}
module Example where

type family Inner a
type family Outer a
type instance Inner [Int] = Int
type instance Outer [a]   = Bool

outer :: b -> Outer b
outer = undefined

test :: (a ~ [Inner a]) => a -> Bool
test x = outer x
