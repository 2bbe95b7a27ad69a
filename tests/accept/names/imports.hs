{-# LANGUAGE DisambiguateRecordFields, TypeFamilies #-}
-- Names that need no qualifier, because only one thing could be meant.
module Imports (Imports.map, L.Pair (left), L.Key (..)) where

import Library (Pair (..), fromMaybe, ord)
import qualified Library as L

instance L.Store Int where
  newtype Key Int = IntKey Int
  key = IntKey

left :: Pair -> Int
left Pair { left = n } = n
left Twin = fromMaybe (ord 'a') Nothing

-- A definition may clash with an import as long as no use is ambiguous.
infixl 5 `map`
map :: Int
map = 1
{-# INLINE map #-}

-- The library's qualified-only import is not part of its `module Chars`.
chr :: ()
chr = chr
