{-# LANGUAGE NoImplicitPrelude #-}

-- | The errors of input and output.
module Hfc.IO.Error (IOException (..), IOError, IOErrorType (..), ioError, userError, systemError) where

import Hfc.Base
import Hfc.Exception
import Hfc.IO.System (endOfFile, errorText)
import Hfc.IO.Types
import Hfc.List
import Hfc.Num
import Hfc.Show

-- | A failure of input or output.
data IOException = IOError
  { ioe_handle :: Maybe Handle
  , ioe_type :: IOErrorType
  , ioe_location :: String
  -- ^ The operation that failed.
  , ioe_description :: String
  , ioe_filename :: Maybe FilePath
  }
  deriving Eq

-- | The Haskell Report's name for 'IOException'.
type IOError = IOException

instance Show IOException where
  showsPrec _ (IOError handle kind location description file) =
    maybe id before (file <|> fmap show handle)
      . (if null location then id else before location)
      . shows kind
      . (if null description then id else showChar ' ' . showParen True (showString description))
    where
      before text = showString text . showString ": "

instance Exception IOException

-- | The kinds of failure.
data IOErrorType
  = AlreadyExists
  | NoSuchThing
  | ResourceBusy
  | ResourceExhausted
  | EndOfFile
  | IllegalOperation
  | PermissionDenied
  | UserError
  | InvalidArgument
  | InappropriateType
  | HardwareFault
  | UnsupportedOperation
  | ResourceVanished
  | Interrupted
  | OtherError
  deriving Eq

instance Show IOErrorType where
  show AlreadyExists = "already exists"
  show NoSuchThing = "does not exist"
  show ResourceBusy = "resource busy"
  show ResourceExhausted = "resource exhausted"
  show EndOfFile = "end of file"
  show IllegalOperation = "illegal operation"
  show PermissionDenied = "permission denied"
  show UserError = "user error"
  show InvalidArgument = "invalid argument"
  show InappropriateType = "inappropriate type"
  show HardwareFault = "hardware fault"
  show UnsupportedOperation = "unsupported operation"
  show ResourceVanished = "resource vanished"
  show Interrupted = "interrupted"
  show OtherError = "failed"

-- | Throws an 'IOError'.
ioError :: IOError -> IO a
ioError = throwIO

-- | An error that the program itself describes.
userError :: String -> IOError
userError description = IOError Nothing UserError "" description Nothing

-- | The error of the named operation, given the negative result of a call from "Hfc.IO.System".
systemError :: String -> Int -> IOError
systemError operation result = IOError Nothing kind operation description Nothing
  where
    errno = negate result
    (kind, description)
      | result == endOfFile = (EndOfFile, "")
      | errno == 16 = (ResourceBusy, "file is locked")
      | errno == 21 = (InappropriateType, "is a directory")
      | errno == 29 = (IllegalOperation, "handle is not seekable")
      | errno == 84 = (InvalidArgument, "invalid byte sequence")
      | otherwise = (head (matching ++ [OtherError]), errorText errno)
    matching = [known | (known, numbers) <- errnoKinds, errno `elem` numbers]

-- | Linux's error numbers, by the kind that they are reported as.
errnoKinds :: [(IOErrorType, [Int])]
errnoKinds =
  [ (PermissionDenied, [1, 13, 27, 30, 122])
  , (NoSuchThing, [2, 3, 6])
  , (Interrupted, [4])
  , (HardwareFault, [5])
  , (InvalidArgument, [9, 22, 36, 40])
  , (ResourceExhausted, [11, 12, 23, 24, 28, 31])
  , (AlreadyExists, [17])
  , (UnsupportedOperation, [18, 19, 38, 95])
  , (InappropriateType, [20])
  , (IllegalOperation, [25])
  , (ResourceBusy, [26])
  , (ResourceVanished, [32, 104, 116])
  ]

instance MonadFail IO where
  fail description = ioError (userError description)

-- | The second action is performed if the first throws an 'IOError'.
instance Alternative IO where
  empty = fail "mzero"
  action <|> fallback = action `catch` \(_ :: IOError) -> fallback

instance MonadPlus IO
