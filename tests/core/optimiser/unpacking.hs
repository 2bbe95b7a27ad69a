-- flags: --stage final --hide-types --hide-coercions
-- Strict fields hold their numbers directly, and arithmetic on constants is done by the compiler.
module Unpacking (Point (..), shift) where

data Point = Point !Int !Double

shift :: Point -> Point
shift (Point x y) = Point (x + 2 * 3) (y * (1 / 4))
