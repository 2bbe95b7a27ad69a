-- | Combinators on functions.
module Data.Function (id, const, (.), flip, ($), (&), on, fix, applyWhen) where

import Hfc.Fix (fix)

infixl 1 &
infixl 0 `on`

-- | Application with the argument first.
(&) :: a -> (a -> b) -> b
x & f = f x

-- | Applies an operator to the images of two values, as in @compare \`on\` fst@.
on :: (b -> b -> c) -> (a -> b) -> a -> a -> c
on operator f = \x y -> f x `operator` f y
{-# INLINE on #-}

-- | Applies the function only if the condition holds.
applyWhen :: Bool -> (a -> a) -> a -> a
applyWhen condition f x = if condition then f x else x
