-- Equal family applications do not make their arguments equal.
{-# LANGUAGE TypeFamilies #-}
module Example where

type family Item c

convert :: (Item a ~ Item b) => a -> b
convert x = x -- error
