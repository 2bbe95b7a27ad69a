-- | Making, examining and catching the errors of input and output.
module System.IO.Error
  ( IOError, userError, mkIOError, annotateIOError
    -- * Classifying
  , isAlreadyExistsError, isDoesNotExistError, isAlreadyInUseError, isFullError, isEOFError, isIllegalOperation
  , isPermissionError, isUserError, isResourceVanishedError
    -- * Attributes
  , ioeGetErrorType, ioeGetLocation, ioeGetErrorString, ioeGetHandle, ioeGetFileName
  , ioeSetErrorType, ioeSetErrorString, ioeSetLocation, ioeSetHandle, ioeSetFileName
    -- * Kinds of error
  , IOErrorType
  , alreadyExistsErrorType, doesNotExistErrorType, alreadyInUseErrorType, fullErrorType, eofErrorType
  , illegalOperationErrorType, permissionErrorType, userErrorType, resourceVanishedErrorType
  , isAlreadyExistsErrorType, isDoesNotExistErrorType, isAlreadyInUseErrorType, isFullErrorType, isEOFErrorType
  , isIllegalOperationErrorType, isPermissionErrorType, isUserErrorType, isResourceVanishedErrorType
    -- * Throwing and catching
  , ioError, catchIOError, tryIOError, modifyIOError
  ) where

import Hfc.Base ((<|>))
import Hfc.Exception (catch, try)
import Hfc.IO.Error
import Hfc.IO.Types (Handle)

-- | An error of some kind in the named operation, perhaps on a handle or a file.
mkIOError :: IOErrorType -> String -> Maybe Handle -> Maybe FilePath -> IOError
mkIOError kind location handle = IOError handle kind location ""

-- | Renames the operation, and sets the handle and the file if they are given.
annotateIOError :: IOError -> String -> Maybe Handle -> Maybe FilePath -> IOError
annotateIOError failure location handle file =
  failure
    { ioe_location = location
    , ioe_handle = handle <|> ioe_handle failure
    , ioe_filename = file <|> ioe_filename failure
    }

-- | Something that was to be created is already there.
alreadyExistsErrorType :: IOErrorType
alreadyExistsErrorType = AlreadyExists

-- | Something that was needed is not there.
doesNotExistErrorType :: IOErrorType
doesNotExistErrorType = NoSuchThing

-- | Something is in use, as a file that is open for writing.
alreadyInUseErrorType :: IOErrorType
alreadyInUseErrorType = ResourceBusy

-- | A device or a table is full.
fullErrorType :: IOErrorType
fullErrorType = ResourceExhausted

-- | There was nothing left to read.
eofErrorType :: IOErrorType
eofErrorType = EndOfFile

-- | The operation is impossible, as reading from a closed handle.
illegalOperationErrorType :: IOErrorType
illegalOperationErrorType = IllegalOperation

-- | The user may not do this.
permissionErrorType :: IOErrorType
permissionErrorType = PermissionDenied

-- | The program itself described the error.
userErrorType :: IOErrorType
userErrorType = UserError

-- | The other end has gone, as that of a closed pipe.
resourceVanishedErrorType :: IOErrorType
resourceVanishedErrorType = ResourceVanished

-- | Whether a kind is the one so named.
isAlreadyExistsErrorType, isDoesNotExistErrorType, isAlreadyInUseErrorType, isFullErrorType, isEOFErrorType,
  isIllegalOperationErrorType, isPermissionErrorType, isUserErrorType, isResourceVanishedErrorType
  :: IOErrorType -> Bool
isAlreadyExistsErrorType = (== AlreadyExists)
isDoesNotExistErrorType = (== NoSuchThing)
isAlreadyInUseErrorType = (== ResourceBusy)
isFullErrorType = (== ResourceExhausted)
isEOFErrorType = (== EndOfFile)
isIllegalOperationErrorType = (== IllegalOperation)
isPermissionErrorType = (== PermissionDenied)
isUserErrorType = (== UserError)
isResourceVanishedErrorType = (== ResourceVanished)

-- | Whether an error is of the kind so named.
isAlreadyExistsError, isDoesNotExistError, isAlreadyInUseError, isFullError, isEOFError, isIllegalOperation,
  isPermissionError, isUserError, isResourceVanishedError :: IOError -> Bool
isAlreadyExistsError = isAlreadyExistsErrorType . ioe_type
isDoesNotExistError = isDoesNotExistErrorType . ioe_type
isAlreadyInUseError = isAlreadyInUseErrorType . ioe_type
isFullError = isFullErrorType . ioe_type
isEOFError = isEOFErrorType . ioe_type
isIllegalOperation = isIllegalOperationErrorType . ioe_type
isPermissionError = isPermissionErrorType . ioe_type
isUserError = isUserErrorType . ioe_type
isResourceVanishedError = isResourceVanishedErrorType . ioe_type

-- | The kind of an error.
ioeGetErrorType :: IOError -> IOErrorType
ioeGetErrorType = ioe_type

-- | The operation that failed.
ioeGetLocation :: IOError -> String
ioeGetLocation = ioe_location

-- | The text of a 'userError', or else the name of the error's kind.
ioeGetErrorString :: IOError -> String
ioeGetErrorString failure = if isUserError failure then ioe_description failure else show (ioe_type failure)

-- | The handle, if the error concerns one.
ioeGetHandle :: IOError -> Maybe Handle
ioeGetHandle = ioe_handle

-- | The file, if the error concerns one.
ioeGetFileName :: IOError -> Maybe FilePath
ioeGetFileName = ioe_filename

-- | Replaces the kind.
ioeSetErrorType :: IOError -> IOErrorType -> IOError
ioeSetErrorType failure kind = failure {ioe_type = kind}

-- | Replaces the description.
ioeSetErrorString :: IOError -> String -> IOError
ioeSetErrorString failure description = failure {ioe_description = description}

-- | Replaces the name of the operation.
ioeSetLocation :: IOError -> String -> IOError
ioeSetLocation failure location = failure {ioe_location = location}

-- | Replaces the handle.
ioeSetHandle :: IOError -> Handle -> IOError
ioeSetHandle failure handle = failure {ioe_handle = Just handle}

-- | Replaces the file.
ioeSetFileName :: IOError -> FilePath -> IOError
ioeSetFileName failure file = failure {ioe_filename = Just file}

-- | Performs an action, and the handler if it throws an 'IOError'.
catchIOError :: IO a -> (IOError -> IO a) -> IO a
catchIOError = catch

-- | Performs an action, and gives its result or the 'IOError' that it threw.
tryIOError :: IO a -> IO (Either IOError a)
tryIOError = try

-- | Changes any 'IOError' that an action throws.
modifyIOError :: (IOError -> IOError) -> IO a -> IO a
modifyIOError f action = action `catch` (ioError . f)
