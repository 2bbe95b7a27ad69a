-- type: isUnset :: (Container c, Item c ~ Bool) => c -> Bool
-- A top-level binding is generalised over a family equality.
{-# LANGUAGE TypeFamilies, FlexibleContexts #-}
module Example where

type family Item c
type instance Item [a]    = a
type instance Item (a, b) = a

class Container c where
  front :: c -> Item c

instance Container [a]    where front = head
instance Container (a, b) where front = fst

isUnset c = not (front c)
