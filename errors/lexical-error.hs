-- Some text is not a token of Haskell: a string or comment that is never closed, an unknown escape,
-- a typographic quote, or bytes in an encoding other than Unicode's.
module Example where

folder :: String
folder = "C:\Users"
