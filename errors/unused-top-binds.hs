-- A top-level definition is not exported, and nothing that is exported uses it. Names that begin
-- with an underscore are exempt.
{-# OPTIONS_GHC -Wunused-top-binds #-}
module Example () where

forgotten :: Int
forgotten = 1
