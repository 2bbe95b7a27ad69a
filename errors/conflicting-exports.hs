-- A module exports two different things under one name, which its importers could not tell apart.
-- Export only one of them.
module Example (Example.filter, module Prelude) where

filter :: Int
filter = 0
