-- Two parts of the program need one thing to have different types. The message shows the parts and
-- what each needs; the mistake may be in either.
module Example where

shout :: String -> String
shout text = text ++ '!'
