-- A record update would fail on a constructor that lacks the field.
{-# OPTIONS_GHC -Wincomplete-record-updates #-}
module Example where

data Shape = Circle { radius :: Int } | Point

grow :: Shape -> Shape
grow shape = shape { radius = 2 }
