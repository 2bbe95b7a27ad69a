{-# LANGUAGE PatternSynonyms #-}

-- | Throwing and catching exceptions, and cleaning up after them.
module Control.Exception
  ( SomeException (..), Exception (..)
    -- * Throwing
  , throw, throwIO, ioError, assert
    -- * Catching
  , catch, catches, Handler (..), catchJust, handle, handleJust, try, tryJust, evaluate, mapException
    -- * Cleaning up
  , bracket, bracket_, bracketOnError, finally, onException
    -- * Masking
  , MaskingState (..), getMaskingState, mask, mask_, uninterruptibleMask, uninterruptibleMask_
  , interruptible, allowInterrupt
    -- * The standard exceptions
  , IOException, ArithException (..), ErrorCall (ErrorCall, ErrorCallWithLocation)
  , NonTermination (..), NoMethodError (..), PatternMatchFail (..), RecConError (..), RecSelError (..)
  , SomeAsyncException (..), AsyncException (..), asyncExceptionToException, asyncExceptionFromException
  , module Hfc.Exception.Standard
  ) where

import Hfc.CallStack
import Hfc.Exception
import Hfc.Exception.Standard
import Hfc.IO
import Hfc.IO.Error (IOException)
import Hfc.Types (HasCallStack (..))

-- | What 'error' throws, with its message.
pattern ErrorCall :: String -> ErrorCall
pattern ErrorCall message <- ErrorCallWithLocation message _
  where
    ErrorCall message = ErrorCallWithLocation message ""

{-# COMPLETE ErrorCall #-}

-- | Gives its second argument if the condition holds, and otherwise throws 'AssertionFailed'.
assert :: HasCallStack => Bool -> a -> a
assert condition x
  | condition = x
  | otherwise = throw (AssertionFailed ("Assertion failed\n" ++ prettyCallStack callStack))

-- | A handler for one type of exception.
data Handler a = forall e. Exception e => Handler (e -> IO a)

instance Functor Handler where
  fmap f (Handler handler) = Handler (fmap f . handler)

-- | Performs an action, and if it throws, the first handler of a fitting type.
catches :: IO a -> [Handler a] -> IO a
catches action handlers = action `catch` \e ->
  foldr (\(Handler handler) others -> maybe others handler (fromException e)) (throwIO e) handlers

-- | Like 'catch', for those exceptions that the function selects.
catchJust :: Exception e => (e -> Maybe b) -> IO a -> (b -> IO a) -> IO a
catchJust select action handler = action `catch` \e -> maybe (throwIO e) handler (select e)

-- | 'catch' with the handler first.
handle :: Exception e => (e -> IO a) -> IO a -> IO a
handle handler action = catch action handler

-- | 'catchJust' with the handler before the action.
handleJust :: Exception e => (e -> Maybe b) -> (b -> IO a) -> IO a -> IO a
handleJust select handler action = catchJust select action handler

-- | Like 'try', for those exceptions that the function selects.
tryJust :: Exception e => (e -> Maybe b) -> IO a -> IO (Either b a)
tryJust select action = catchJust select (fmap Right action) (return . Left)

-- | Changes the exception that evaluating a value throws.
mapException :: (Exception e1, Exception e2) => (e1 -> e2) -> a -> a
mapException f x = unsafePerformIO (evaluate x `catch` (throwIO . f))

-- | 'bracket' for when the resource has no value.
bracket_ :: IO a -> IO b -> IO c -> IO c
bracket_ before after action = bracket before (const after) (const action)

-- | Like 'bracket', but releases the resource only if its use throws.
bracketOnError :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracketOnError acquire release use =
  mask (\restore -> acquire >>= \resource -> restore (use resource) `onException` release resource)

-- | Performs all of an action masked.
mask_ :: IO a -> IO a
mask_ action = mask (\_ -> action)

-- | Like 'mask', in the state 'MaskedUninterruptible'.
uninterruptibleMask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
uninterruptibleMask action = do
  outside <- getMaskingState
  withMaskingState MaskedUninterruptible (action (withMaskingState outside))

-- | Like 'mask_', in the state 'MaskedUninterruptible'.
uninterruptibleMask_ :: IO a -> IO a
uninterruptibleMask_ = withMaskingState MaskedUninterruptible

-- | Performs an action unmasked, unless the mask is uninterruptible.
interruptible :: IO a -> IO a
interruptible action = do
  state <- getMaskingState
  if state == MaskedInterruptible then withMaskingState Unmasked action else action

-- | Lets pending asynchronous exceptions in. With one thread there are none.
allowInterrupt :: IO ()
allowInterrupt = interruptible (return ())
