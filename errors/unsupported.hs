-- The program is valid Haskell, or may be, but it uses an extension, a construct or a module that
-- hfc lacks. The exit status is 3, where a wrong program gives 1.
{-# LANGUAGE TemplateHaskell #-}
module Example where

three :: Int
three = $(lift 3)
