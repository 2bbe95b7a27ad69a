{-# LANGUAGE FunctionalDependencies #-}

-- | The class of monads that can fail and recover. Its other instances are beside each transformer.
module Control.Monad.Error.Class (MonadError (..), liftEither, tryError, withError, handleError, mapError) where

import System.IO.Error (catchIOError)

-- | Monads @m@ with errors of type @e@.
class Monad m => MonadError e m | m -> e where
  -- | Abandons the computation.
  throwError :: e -> m a

  -- | Runs an action, and the handler if it throws.
  catchError :: m a -> (e -> m a) -> m a

instance MonadError e (Either e) where
  throwError = Left
  catchError outcome handler = either handler Right outcome

instance MonadError () Maybe where
  throwError () = Nothing
  catchError outcome handler = maybe (handler ()) Just outcome

instance MonadError IOError IO where
  throwError = ioError
  catchError = catchIOError

-- | Throws a 'Left' and returns a 'Right'.
liftEither :: MonadError e m => Either e a -> m a
liftEither = either throwError return

-- | Runs an action, and gives what it throws as a 'Left'.
tryError :: MonadError e m => m a -> m (Either e a)
tryError action = fmap Right action `catchError` (return . Left)

-- | Runs an action, and changes what it throws.
withError :: MonadError e m => (e -> e) -> m a -> m a
withError f action = action `catchError` (throwError . f)

-- | 'catchError' with the handler first.
handleError :: MonadError e m => (e -> m a) -> m a -> m a
handleError = flip catchError

-- | Moves an action to another monad, by a function that sees its errors as 'Left'.
mapError :: (MonadError e m, MonadError e' n) => (m (Either e a) -> n (Either e' b)) -> m a -> n b
mapError f action = f (tryError action) >>= liftEither
