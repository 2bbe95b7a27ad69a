-- type: same :: Eq a => Labelled a -> Bool
-- A program that meets all three conditions is accepted under PrincipalTypes.
{-# LANGUAGE MultiParamTypeClasses, FlexibleInstances, FlexibleContexts, ExistentialQuantification, ScopedTypeVariables, PrincipalTypes #-}
module Example where

data Labelled a = forall b. Show b => Labelled a b

same (Labelled x label) = x == x && show label == ""
