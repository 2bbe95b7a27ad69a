-- A pattern synonym that is defined with `<-` can only match. To build values with it too, define
-- it with `=`, or add a `where` clause that says how.
{-# LANGUAGE PatternSynonyms #-}
module Example where

pattern Head x <- x : _

single :: [Int]
single = Head 1
