-- | The error monad, with operations that work through any stack of transformers.
module Control.Monad.Except
  ( module Control.Monad.Trans.Except
  , module Control.Monad.Error.Class
  , module Control.Monad
  , module Control.Monad.Fix
  , module Control.Monad.Trans
  , modifyError
  ) where

import Control.Monad
import Control.Monad.Error.Class
import Control.Monad.Fix
import Control.Monad.Trans
import Control.Monad.Trans.Except
  ( Except, ExceptT (..), mapExcept, mapExceptT, runExcept, runExceptT, withExcept, withExceptT
  )

-- | Runs an action that has errors of its own, and throws them, changed, in the inner monad.
modifyError :: MonadError e' m => (e -> e') -> ExceptT e m a -> m a
modifyError f action = runExceptT action >>= either (throwError . f) return
