-- type: auto :: (forall a. a -> a) -> forall a. a -> a
-- type: instantiated :: (forall a. a -> a) -> b -> b
{-# LANGUAGE GuardedImpredicativity #-}
module AnnotatedResult where

auto = \(x :: forall a. a -> a) -> (x x :: forall a. a -> a)

instantiated = \(x :: forall a. a -> a) -> x x
