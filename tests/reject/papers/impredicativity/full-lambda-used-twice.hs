-- The verdict on this expression under ImpredicativeTypes.
{-# LANGUAGE ImpredicativeTypes, ScopedTypeVariables #-}
module Example where

import Prelude (Bool (..), Int)
import Signatures

example = \p -> (p 'x', p True) -- error
