-- Taking away one ambiguous expression cures no other, so these are not merged.
module Ambiguities where

first :: String -> String
first text = show (read text) -- error

second :: String -> Bool
second text = read text == read text -- error
