-- A `forall` binds a variable that the type does not mention.
{-# OPTIONS_GHC -Wunused-foralls #-}
module Example where

same :: forall a b. a -> a
same x = x
