-- An existential type may not leave its branch.
{-# LANGUAGE GADTs #-}
module Example where

data Box where
  Box :: b -> Box

open b = case b of
  Box x -> x -- error
