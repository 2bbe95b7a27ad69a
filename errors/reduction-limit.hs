-- Solving a constraint or reducing a family did not end within the limit, which usually means that
-- it loops. If it is only deep, raise the limit with -freduction-depth=N.
{-# LANGUAGE UndecidableInstances #-}
module Example where

class Endless a where
  endless :: a -> Int

instance Endless [[a]] => Endless [a] where
  endless _ = 0

size :: Int
size = endless "text"
