-- A record is built without some of its fields. Using one of them will make the program fail.
module Example where

data Point = Point { across, down :: Int }

origin :: Point
origin = Point { across = 0 }
