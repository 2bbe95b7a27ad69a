-- A variable that an equality determines is not ambiguous.
{-# LANGUAGE TypeFamilies #-}
module Example where

type family Size a

make :: (Size a ~ b) => Int -> a
make = undefined
