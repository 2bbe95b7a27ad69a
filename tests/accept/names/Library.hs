{-# LANGUAGE PatternSynonyms, TypeFamilies #-}
module Library (Pair (.., Twin), Store (..), module Data.Maybe, module Chars) where

import Data.Char as Chars (ord)
import qualified Data.Char as Chars (chr)
import Data.Maybe (fromMaybe)

data Pair = Pair { left, right :: Int }

pattern Twin :: Pair
pattern Twin = Pair 1 1

class Store a where
  data Key a
  key :: a -> Key a
