{-# LANGUAGE TypeFamilies #-}
-- A wildcard takes its meaning from the instance head, so the right side may name what it stands for.
module WildcardInAssociatedInstance where

class Container c where
  type Element c
  data Cursor c

instance Container [a] where
  type Element [_] = a
  data Cursor [_] = Cursor [a] [a]

instance Container (Maybe a) where
  type Element _ = a

both :: (Element String, Element (Maybe Bool), Cursor String)
both = ('c', True, Cursor "a" "b")
