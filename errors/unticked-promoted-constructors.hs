-- A data constructor is used in a type without a tick. If a type of the same name comes into scope,
-- it will mean that instead.
{-# LANGUAGE DataKinds #-}
{-# OPTIONS_GHC -Wunticked-promoted-constructors #-}
module Example where

type Enabled = True
