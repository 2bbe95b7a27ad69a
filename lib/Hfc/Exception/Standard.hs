-- | The standard exceptions that the Prelude does not need.
--
-- Several belong to threads or to limits that end an hfc program at once. Nothing throws those but a program itself;
-- they are here so that handlers which name them compile.
module Hfc.Exception.Standard
  ( ArrayException (..), AssertionFailed (..), RecUpdError (..), TypeError (..)
  , SomeAsyncException (..), AsyncException (..), asyncExceptionToException, asyncExceptionFromException
  , BlockedIndefinitelyOnMVar (..), BlockedIndefinitelyOnSTM (..), Deadlock (..), NestedAtomically (..)
  , AllocationLimitExceeded (..)
  ) where

import Hfc.Exception
import Hfc.Typeable (cast)

-- | A misuse of an array.
data ArrayException = IndexOutOfBounds String | UndefinedElement String
  deriving (Eq, Ord)

instance Show ArrayException where
  show failure = case failure of
    IndexOutOfBounds detail -> "array index out of range" `with` detail
    UndefinedElement detail -> "undefined array element" `with` detail
    where
      with summary detail = if null detail then summary else summary ++ ": " ++ detail

instance Exception ArrayException

-- | The condition of an @assert@ was false.
newtype AssertionFailed = AssertionFailed String

instance Show AssertionFailed where
  show (AssertionFailed message) = message

instance Exception AssertionFailed

-- | A record update met a constructor without its fields.
newtype RecUpdError = RecUpdError String

instance Show RecUpdError where
  show (RecUpdError message) = message

instance Exception RecUpdError

-- | An ill-typed expression was evaluated.
newtype TypeError = TypeError String

instance Show TypeError where
  show (TypeError message) = message

instance Exception TypeError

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

-- | A thread allocated more than it was allowed.
data AllocationLimitExceeded = AllocationLimitExceeded

instance Show AllocationLimitExceeded where
  show _ = "allocation limit exceeded"

instance Exception AllocationLimitExceeded where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

-- | A thread waits on a variable that nothing can fill.
data BlockedIndefinitelyOnMVar = BlockedIndefinitelyOnMVar

instance Show BlockedIndefinitelyOnMVar where
  show _ = "thread blocked indefinitely in an MVar operation"

instance Exception BlockedIndefinitelyOnMVar

-- | A transaction waits on variables that nothing can change.
data BlockedIndefinitelyOnSTM = BlockedIndefinitelyOnSTM

instance Show BlockedIndefinitelyOnSTM where
  show _ = "thread blocked indefinitely in an STM transaction"

instance Exception BlockedIndefinitelyOnSTM

-- | No thread can run.
data Deadlock = Deadlock

instance Show Deadlock where
  show _ = "<<deadlock>>"

instance Exception Deadlock

-- | A transaction was started inside another.
data NestedAtomically = NestedAtomically

instance Show NestedAtomically where
  show _ = "Control.Concurrent.STM.atomically was nested"

instance Exception NestedAtomically
