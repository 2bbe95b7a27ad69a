-- An existential number is not an Int.
{-# LANGUAGE GADTs #-}
module Example where

data Some a where
  SomeEq  :: Eq b  => b -> Some Bool
  SomeNum :: Num b => b -> Some Int

use :: Some a -> a
use (SomeEq x)  = x == x
use (SomeNum y) = y + 1 -- error
