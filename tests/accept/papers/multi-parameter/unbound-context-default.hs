-- type: use :: Convert a b => Checked a -> b
-- As in GHC, a type is inferred although Checked a -> [a] is an incomparable one.
{-# LANGUAGE MultiParamTypeClasses, FlexibleInstances, FlexibleContexts, ExistentialQuantification, ScopedTypeVariables #-}
module Example where

class Ok a
class Convert a b where convert :: a -> b
instance Ok a => Convert a [a] where convert x = [x]

data Checked a = Ok a => Checked a

use (Checked x) = convert x
