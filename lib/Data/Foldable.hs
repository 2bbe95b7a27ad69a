-- | Containers whose elements can be combined into one value.
module Data.Foldable (module Hfc.Foldable) where

import Hfc.Foldable hiding (reduce)
