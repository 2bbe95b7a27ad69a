-- A given of the form F (G a) ~ G a is usable any number of times.
{-# LANGUAGE TypeFamilies #-}
module Example where

type family Step a
type family Start a

step :: a -> Step a
step = undefined

twice :: (Step (Start a) ~ Start a) => a -> Start a -> Start a
twice _ s = step (step s)
