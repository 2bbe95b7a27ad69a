-- | Call stacks, for functions that want to report where they were called.
module GHC.Stack
  ( CallStack, HasCallStack, callStack, emptyCallStack, freezeCallStack, fromCallSiteList, getCallStack
  , popCallStack, pushCallStack, prettyCallStack, withFrozenCallStack, SrcLoc (..), prettySrcLoc
  ) where

import Hfc.CallStack
import Hfc.Dictionary
import Hfc.Types

deriving instance Eq SrcLoc
deriving instance Show SrcLoc

instance Show CallStack where
  showsPrec _ = shows . getCallStack

-- | The stack with no calls.
emptyCallStack :: CallStack
emptyCallStack = EmptyCallStack

-- | The same stack, to which further calls add nothing.
freezeCallStack :: CallStack -> CallStack
freezeCallStack = FreezeCallStack

-- | The inverse of 'getCallStack'.
fromCallSiteList :: [([Char], SrcLoc)] -> CallStack
fromCallSiteList = foldr pushCallStack EmptyCallStack

-- | Removes the innermost call, unless the stack is frozen.
popCallStack :: CallStack -> CallStack
popCallStack (PushCallStack _ _ stack) = stack
popCallStack stack = stack

-- | Evaluates something with the current stack frozen, so that its errors point at the caller.
withFrozenCallStack :: HasCallStack => (HasCallStack => a) -> a
withFrozenCallStack = withMethod @HasCallStack (freezeCallStack (popCallStack callStack))
