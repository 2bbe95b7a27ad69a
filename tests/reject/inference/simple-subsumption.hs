module SimpleSubsumption where

nested :: Int -> forall a. Show a => a -> String
nested _ = show

expanded, reduced :: Show a => Int -> a -> String
expanded n = nested n
reduced = nested -- error
