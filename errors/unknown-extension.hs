-- A LANGUAGE pragma or an -X flag names no extension that GHC or hfc has. The names are
-- case-sensitive.
{-# LANGUAGE LamdaCase #-}
module Example where


