-- type: member :: Eq a => a -> [a] -> Bool
-- NoGen still generalises at the top level, over class constraints too.
{-# LANGUAGE NoLetGeneralisation #-}
module Example where

member x ys = any (== x) (ys ++ [])

both = (member True [], member 'w' "w")
