-- A program starts at `main`, which must be defined with a type of the form `IO t`. `hfc check`
-- accepts a module without one.
module Main where
