{-# LANGUAGE NoImplicitPrelude, DeriveAnyClass, DerivingVia, MagicHash, UnboxedTuples #-}

-- | Throwing and catching exceptions, and those that the language itself throws.
module Hfc.Exception
  ( Exception (..), SomeException (..), throw, throwIO, catch, try, onException, bracket, finally
  , MaskingState (..), getMaskingState, withMaskingState, mask
  , ErrorCall (ErrorCallWithLocation), ArithException (..), PatternMatchFail (..), RecSelError (..), RecConError (..)
  , NoMethodError (..), NonTermination (..), ExitCode (..), Message (..)
  , SomeAsyncException (..), AsyncException (..), asyncExceptionToException, asyncExceptionFromException
  ) where

import Hfc.Base
import Hfc.CallStack
import Hfc.IO
import Hfc.List
import Hfc.Prim
import Hfc.Read
import Hfc.Show
import Hfc.Typeable
import Hfc.Types

-- | Any exception.
data SomeException = forall e. Exception e => SomeException e

-- | Types whose values can be thrown. The defaults make a type a direct child of 'SomeException'.
class (Typeable e, Show e) => Exception e where
  toException :: e -> SomeException
  toException e = SomeException e

  fromException :: SomeException -> Maybe e
  fromException (SomeException e) = cast e

  -- | The text that is printed if nothing catches the exception.
  displayException :: e -> String
  displayException = show

instance Show SomeException where
  showsPrec d (SomeException e) = showsPrec d e

instance Exception SomeException where
  toException e = e
  fromException = Just
  displayException (SomeException e) = displayException e

-- | A value that throws the exception when it is evaluated.
throw :: forall a e. Exception e => e -> a
throw e = raise# (Thrown (toException e))

-- | An action that throws the exception when it is performed.
throwIO :: Exception e => e -> IO a
throwIO e = rethrow (Thrown (toException e))

-- | Throws, in order with the other actions.
rethrow :: Raised -> IO a
rethrow raised = IO (\s -> raiseIO# raised s)

-- | The exception that a thrown value stands for.
exceptionOf :: Raised -> SomeException
exceptionOf raised = case raised of
  Thrown e -> unsafeCoerce e
  ErrorCalled message stack -> toException (ErrorCallWithLocation message (prettyCallStack stack))
  MatchFailed message -> toException (PatternMatchFail message)
  SelectorFailed message -> toException (RecSelError message)
  FieldMissing message -> toException (RecConError message)
  MethodMissing message -> toException (NoMethodError message)
  ArithmeticFailed failure -> toException failure
  Looped -> toException NonTermination

-- | Performs an action, and the handler if it throws an exception of the handler's type.
catch :: Exception e => IO a -> (e -> IO a) -> IO a
catch action handler = catchSelected action (\e -> fmap handler (fromException e))

-- | Performs an action. If it throws, the function chooses what to do instead, or lets the exception pass.
catchSelected :: IO a -> (SomeException -> Maybe (IO a)) -> IO a
catchSelected action select = do
  outside <- getMaskingState
  -- The handler runs after the primitive has returned, so that one which retries is a loop and not a recursion.
  outcome <- IO (\s -> catch# (\s' -> unIO (fmap Right action) s') (\raised s' -> (# s', Left raised #)) s)
  case outcome of
    Right result -> return result
    Left raised -> case select (exceptionOf raised) of
      Nothing -> rethrow raised
      Just handler
        | outside == Unmasked -> setMaskingState MaskedInterruptible >> (handler <* setMaskingState Unmasked)
        | otherwise -> setMaskingState outside >> handler
{-# NOINLINE catchSelected #-}

-- | Performs an action, and gives its result or the exception that it threw.
try :: Exception e => IO a -> IO (Either e a)
try action = catch (fmap Right action) (return . Left)

-- | Performs the second action only if the first throws, and then throws the same exception.
onException :: IO a -> IO b -> IO a
onException action cleanUp = catchSelected action (\e -> Just (cleanUp >> throwIO e))

-- | Acquires a resource, uses it, and releases it even if the use throws.
bracket :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket acquire release use = mask $ \restore -> do
  resource <- acquire
  result <- restore (use resource) `onException` release resource
  _ <- release resource
  return result

-- | Performs the second action after the first, even if that throws.
finally :: IO a -> IO b -> IO a
finally action cleanUp = bracket (return ()) (const cleanUp) (const action)

-- | Whether Ctrl-C is held back. An exception leaves the state masked, and 'catch' puts it right.
data MaskingState = Unmasked | MaskedInterruptible | MaskedUninterruptible
  deriving (Eq, Show)

-- | The current masking state.
getMaskingState :: IO MaskingState
getMaskingState = IO $ \s -> case maskingState# s of
  (# s', 0# #) -> (# s', Unmasked #)
  (# s', 1# #) -> (# s', MaskedInterruptible #)
  (# s', _ #) -> (# s', MaskedUninterruptible #)

-- | Changes the masking state.
setMaskingState :: MaskingState -> IO ()
setMaskingState state = primitiveAction (\s -> setMaskingState# (dataToTag# state) s)

-- | Performs an action in the given masking state.
withMaskingState :: MaskingState -> IO a -> IO a
withMaskingState inside action = do
  outside <- getMaskingState
  setMaskingState inside
  result <- action
  setMaskingState outside
  return result

-- | Performs an action masked, and gives it a way to run parts of itself in the state outside.
mask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
mask action = do
  outside <- getMaskingState
  withMaskingState (if outside == Unmasked then MaskedInterruptible else outside) (action (withMaskingState outside))

-- | What 'error' throws: its message, and the call stack as text.
data ErrorCall = ErrorCallWithLocation String String
  deriving (Eq, Ord)

instance Show ErrorCall where
  showsPrec _ (ErrorCallWithLocation message place) rest =
    message ++ if null place then rest else '\n' : place ++ rest

instance Exception ErrorCall

deriving instance Eq ArithException
deriving instance Ord ArithException

instance Show ArithException where
  show Overflow = "arithmetic overflow"
  show Underflow = "arithmetic underflow"
  show LossOfPrecision = "loss of precision"
  show DivideByZero = "divide by zero"
  show Denormal = "denormal"
  show RatioZeroDenominator = "Ratio has zero denominator"

instance Exception ArithException

-- | Text that is shown as it is. The exceptions that only carry a message derive 'Show' through it.
newtype Message = Message String

instance Show Message where
  show (Message text) = text

-- | No pattern matched. The text says where.
newtype PatternMatchFail = PatternMatchFail String
  deriving Show via Message
  deriving anyclass Exception

-- | A record selector was applied to a constructor without that field.
newtype RecSelError = RecSelError String
  deriving Show via Message
  deriving anyclass Exception

-- | A field that was left out of a record construction was evaluated.
newtype RecConError = RecConError String
  deriving Show via Message
  deriving anyclass Exception

-- | A method that an instance does not define was called.
newtype NoMethodError = NoMethodError String
  deriving Show via Message
  deriving anyclass Exception

-- | A value was needed for its own computation.
data NonTermination = NonTermination

instance Show NonTermination where
  show NonTermination = "<<loop>>"

instance Exception NonTermination

-- | Any exception that comes from outside the computation it interrupts.
data SomeAsyncException = forall e. Exception e => SomeAsyncException e

instance Show SomeAsyncException where
  showsPrec d (SomeAsyncException e) = showsPrec d e

instance Exception SomeAsyncException

-- | 'toException' for a child of 'SomeAsyncException'.
asyncExceptionToException :: Exception e => e -> SomeException
asyncExceptionToException = toException . SomeAsyncException

-- | 'fromException' for a child of 'SomeAsyncException'.
asyncExceptionFromException :: Exception e => SomeException -> Maybe e
asyncExceptionFromException exception = fromException exception >>= \(SomeAsyncException e) -> cast e

-- | Interruptions by the runtime or the user.
data AsyncException = StackOverflow | HeapOverflow | ThreadKilled | UserInterrupt
  deriving (Eq, Ord)

instance Show AsyncException where
  show StackOverflow = "stack overflow"
  show HeapOverflow = "heap overflow"
  show ThreadKilled = "thread killed"
  show UserInterrupt = "user interrupt"

instance Exception AsyncException where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

-- | How a program ends. Throwing it ends the program, after the pending clean-ups.
data ExitCode = ExitSuccess | ExitFailure Int
  deriving (Eq, Ord, Show, Read)

instance Exception ExitCode
