-- A kind mentions a type, or a type mentions a constructor, whose own definition depends on it.
-- Each must be complete before the other can be checked, so break the cycle.
{-# LANGUAGE DataKinds #-}
module Example where

import Data.Proxy

data Loop = Start | Next (Proxy 'Start)
