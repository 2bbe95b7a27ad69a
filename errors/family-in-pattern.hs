-- An instance matches on an application of a type family. A family is a function, so nothing can be
-- matched against it; use a variable and an equality in the context.
{-# LANGUAGE TypeFamilies #-}
module Example where

type family Element a

instance Show (Element a)
