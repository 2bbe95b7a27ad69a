-- A pattern is made of constructors, literals and variables. It cannot call a function or use an
-- operator other than a constructor; compute such things in a guard or on the right side.
module Example where

afterHello :: String -> String
afterHello ("hello" ++ rest) = rest
