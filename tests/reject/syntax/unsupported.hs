-- exit: 3
{-# LANGUAGE CPP, ImplicitParams, MagicHash, TemplateHaskell, Arrows #-}
-- Each feature that is used is named once, and the errors that follow from it are not shown. Arrows is not used.
module Unsupported where

#if 1
scaled = ?factor * ?size
#endif
spliced = $(pure undefined)
primitive = 1#
foreign import ccall "sin" sine :: Double -> Double
