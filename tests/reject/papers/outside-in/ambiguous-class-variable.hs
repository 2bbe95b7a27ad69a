-- mentions: mbiguous
-- Nothing chooses the type between read and show.
module Example where

roundTrip :: String -> String
roundTrip s = show (read s) -- error
