-- A family says that its result determines an argument, and its equations do not bear that out.
{-# LANGUAGE TypeFamilyDependencies #-}
module Example where

type family Size a = r | r -> a
type instance Size Int = Int
type instance Size Bool = Int
