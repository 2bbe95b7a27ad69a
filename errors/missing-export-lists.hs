-- The module has no export list, so it exports everything that it defines.
{-# OPTIONS_GHC -Wmissing-export-lists #-}
module Example where


