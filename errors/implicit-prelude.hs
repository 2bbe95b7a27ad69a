-- The module does not import the Prelude, so all of it is imported implicitly.
{-# OPTIONS_GHC -Wimplicit-prelude #-}
module Example where


