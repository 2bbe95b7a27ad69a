-- | Recursion through the results of actions.
module Control.Monad.Fix (MonadFix (mfix), fix) where

import Hfc.Fix
