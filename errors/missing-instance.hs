-- A class is needed at a type that has no instance of it. For a type of your own, derive or write
-- the instance. For a function type, an argument is probably missing.
module Example where

data Colour = Red | Green

shown :: String
shown = show Red
