-- Reduction that does not end is reported, quickly.
{-# LANGUAGE TypeFamilies, UndecidableInstances #-}
module Example where

type family Grow a where
  Grow a = Grow [a]

stuck :: Grow Int -> Int
stuck x = x -- error
