-- Two givens for one family application equate their right sides.
{-# LANGUAGE TypeFamilies #-}
module Example where

type family Item c

convert :: (Item c ~ [a], Item c ~ [b]) => c -> a -> b
convert _ x = x
