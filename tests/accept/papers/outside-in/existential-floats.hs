-- type: ignore :: Box -> Bool
-- Without given equalities nothing is untouchable.
{-# LANGUAGE GADTs #-}
module Example where

data Box where
  Box :: b -> Box

ignore b = case b of Box _ -> False
