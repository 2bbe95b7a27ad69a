{-# LANGUAGE NoImplicitPrelude #-}

-- | Call stacks as lists and as text.
module Hfc.CallStack (getCallStack, prettyCallStack, prettySrcLoc) where

import Hfc.Base
import Hfc.Show
import Hfc.Types

-- | The calls on a stack, innermost first: which function was called, and where.
getCallStack :: CallStack -> [([Char], SrcLoc)]
getCallStack EmptyCallStack = []
getCallStack (PushCallStack function place stack) = (function, place) : getCallStack stack
getCallStack (FreezeCallStack stack) = getCallStack stack

-- | A call stack as it is printed with an error: empty, or a heading and a line for each call.
prettyCallStack :: CallStack -> String
prettyCallStack stack = case getCallStack stack of
  [] -> ""
  calls -> "CallStack (from HasCallStack):" ++ foldr describe "" calls
  where
    describe (function, place) rest = "\n  " ++ function ++ ", called at " ++ prettySrcLoc place ++ rest

-- | A place as @file:line:column in package:module@.
prettySrcLoc :: SrcLoc -> String
prettySrcLoc (SrcLoc package home file line column _ _) =
  file ++ ":" ++ show line ++ ":" ++ show column ++ " in " ++ package ++ ":" ++ home
