-- This constructor cannot be used as a type. One with a class constraint cannot, because types
-- carry no dictionaries.
{-# LANGUAGE DataKinds, GADTs #-}
module Example where

data Shown where
  Shown :: Show a => a -> Shown

type Promoted = 'Shown
