-- A constructor in GADT syntax must return the type that it belongs to, and that of a newtype can
-- have no context or existential types.
{-# LANGUAGE GADTs #-}
module Example where

data Term a where
  Number :: Int -> Maybe Int
