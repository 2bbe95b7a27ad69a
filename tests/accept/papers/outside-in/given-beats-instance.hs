-- A given that overlaps an instance is used in preference to it.
{-# LANGUAGE FlexibleContexts #-}
module Example where

class Base a
class Probe a where probe :: a -> Bool
instance Base a => Probe [a] where probe = null

use :: Probe [a] => [a] -> Bool
use xs = probe xs
