import Data.Char (toUpper)

test x = (toUpper x, not x)
