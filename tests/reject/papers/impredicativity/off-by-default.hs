-- Without the extension a type variable is never instantiated to a polytype.
{-# LANGUAGE RankNTypes #-}
module Example where

ids :: [forall a. a -> a] -- error
ids = []
