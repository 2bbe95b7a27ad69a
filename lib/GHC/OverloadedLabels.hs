{-# LANGUAGE AllowAmbiguousTypes, DataKinds #-}

-- | What @#name@ means under @OverloadedLabels@.
module GHC.OverloadedLabels (IsLabel (..)) where

import Hfc.Prim (Symbol)

-- | Types that a label can have. @#name@ stands for @fromLabel \@"name"@.
class IsLabel (x :: Symbol) a where
  fromLabel :: a
