-- An underscore, or an unbound name that begins with one, asks what belongs in its place. The
-- message gives the type that is needed, the local variables, and those that fit.
module Example where

lengths :: [String] -> [Int]
lengths names = map _ names
