-- More than one instance fits a constraint, and none may be preferred. Mark the more specific one
-- with an OVERLAPPING pragma, or use a newtype.
module Example where

class Named a where
  name :: a -> String

instance Named [a] where
  name _ = "list"

instance Named [Char] where
  name _ = "string"

named :: String
named = name "text"
