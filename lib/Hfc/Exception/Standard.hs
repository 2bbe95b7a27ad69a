{-# LANGUAGE DeriveAnyClass, DerivingVia #-}

-- | The standard exceptions that the Prelude does not need.
--
-- Several belong to threads. Nothing throws those but a program itself; they are here so that handlers which name
-- them compile.
module Hfc.Exception.Standard
  ( ArrayException (..), AssertionFailed (..), RecUpdError (..), TypeError (..)
  , BlockedIndefinitelyOnMVar (..), BlockedIndefinitelyOnSTM (..), Deadlock (..), NestedAtomically (..)
  , AllocationLimitExceeded (..), CompactionFailed (..)
  ) where

import Hfc.Exception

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
  deriving Show via Message
  deriving anyclass Exception

-- | A record update met a constructor without its fields.
newtype RecUpdError = RecUpdError String
  deriving Show via Message
  deriving anyclass Exception

-- | An ill-typed expression was evaluated.
newtype TypeError = TypeError String
  deriving Show via Message
  deriving anyclass Exception

-- | A value could not be copied into a compact region.
newtype CompactionFailed = CompactionFailed String

instance Show CompactionFailed where
  show (CompactionFailed reason) = "compaction failed: " ++ reason

instance Exception CompactionFailed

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
