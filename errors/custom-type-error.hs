-- The program needs a type or an instance that its author has replaced by a TypeError. The message
-- is the author's.
{-# LANGUAGE DataKinds, UndecidableInstances #-}
module Example where

import GHC.TypeLits

instance TypeError (Text "functions cannot be shown") => Show (a -> b) where
  show _ = ""

shown :: String
shown = show not
