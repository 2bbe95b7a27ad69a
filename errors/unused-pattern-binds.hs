-- A pattern binding has no variables. Such bindings are lazy, so it is never matched and checks
-- nothing.
{-# OPTIONS_GHC -Wunused-pattern-binds #-}
module Example where

checked :: Bool -> ()
checked condition = let True = condition in ()
