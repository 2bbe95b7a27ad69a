-- A constructor in a pattern must have exactly one pattern for each of its fields. Use `_` for
-- those that do not matter, or `{}` for all of them.
module Example where

data Point = Point Int Int

across :: Point -> Int
across (Point x) = x
