-- Under PrincipalTypes, a program must meet the conditions that make every inferred type the most
-- general one: for example, no two instances may overlap. The message names the condition that
-- fails.
{-# LANGUAGE PrincipalTypes #-}
module Example where

class Convert a b

instance Convert Int b
instance Convert a Bool
