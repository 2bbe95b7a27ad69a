-- | An instance that lets types which contain functions be shown.
module Text.Show.Functions () where

instance Show (a -> b) where
  show _ = "<function>"
