-- type: describe :: Eq a => Labelled a -> [Char]
-- A wanted constraint that mentions no skolem becomes part of the inferred type.
{-# LANGUAGE MultiParamTypeClasses, FlexibleInstances, FlexibleContexts, ExistentialQuantification, ScopedTypeVariables #-}
module Example where

data Labelled a = forall b. Show b => Labelled a b

describe (Labelled x label) = if x == x then show label else ""
