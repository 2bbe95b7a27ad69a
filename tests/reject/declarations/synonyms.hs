{-# LANGUAGE TypeFamilies #-}
module Synonyms where

type Pair a = (a, a)
type Constant a b = a
type family Element c
newtype Fix f = Fix (f (Fix f))

type Loop = [Loop] -- error

type Ping = [Pong] -- error
type Pong = Maybe Ping

partial :: Fix Pair -- error
partial = undefined

partialFamily :: Fix Element -- error
partialFamily = undefined

discarded :: Constant Int (forall a. a) -- error
discarded = undefined

instance Functor Pair -- error

impredicative :: Maybe (forall a. a -> a) -- error
impredicative = undefined

-- A use of a failed synonym is not a second error.
user :: Loop -> Int
user _ = 0
