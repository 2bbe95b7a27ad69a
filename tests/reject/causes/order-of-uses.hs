-- The two messages are the same but for their places, and among three uses the odd one is blamed.
module OrderOfUses where

forwards x = (x ++ "s", not x)

backwards x = (not x, x ++ "s")

odd3 x =
  ( not x
  , x ++ "s"
  , 'a' : x
  )
