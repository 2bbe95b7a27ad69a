-- A pattern synonym that is defined with `=` also builds values, so its pattern must be an
-- expression too: it can have no wildcards, views or unlisted variables. Define it with `<-`.
{-# LANGUAGE PatternSynonyms #-}
module Example where

pattern Head x = x : _
