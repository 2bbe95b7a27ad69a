-- A pattern is for another type than the value that it is matched against.
module Example where

isEmpty :: Maybe a -> Bool
isEmpty [] = True
