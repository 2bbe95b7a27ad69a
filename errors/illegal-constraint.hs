-- A constraint stands where it is not allowed, such as in a kind, or is not of a form that can be
-- solved.
module Example where

import GHC.Stack

class HasCallStack => Logged a
