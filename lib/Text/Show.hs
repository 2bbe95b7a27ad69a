-- | Converting values to text in the syntax of Haskell.
module Text.Show (ShowS, Show (..), shows, showChar, showString, showParen, showListWith) where

import Hfc.Show (showListWith)
