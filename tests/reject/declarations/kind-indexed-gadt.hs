-- exit: 3
{-# LANGUAGE GADTs #-}
module KindIndexed where

import Data.Kind (Type)

type Rep :: forall k. k -> Type
data Rep a where
  RepMaybe :: Rep Maybe -- error
