-- A record is built without a strict field. The record could not be evaluated, so unlike other
-- fields it cannot be left out.
module Example where

data Point = Point { across, down :: !Int }

origin :: Point
origin = Point { across = 0 }
