-- mentions: principal
-- PrincipalTypes refuses it: the context mentions no existential variable.
{-# LANGUAGE MultiParamTypeClasses, FlexibleInstances, FlexibleContexts, ExistentialQuantification, ScopedTypeVariables, PrincipalTypes #-}
module Example where

class Ok a
class Convert a b where convert :: a -> b
instance Ok a => Convert a [a] where convert x = [x]

data Checked a = Ok a => Checked a -- error

use (Checked x) = convert x
