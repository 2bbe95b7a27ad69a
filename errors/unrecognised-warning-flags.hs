-- A flag that begins with -W names no warning, so it is ignored.
{-# OPTIONS_GHC -Wunused-import #-}
module Example where


