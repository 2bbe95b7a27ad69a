{-# LANGUAGE NoImplicitPrelude #-}

-- | Opening and closing handles, and checking that one can be used.
module Hfc.IO.Handle
  ( stdin, stdout, stderr, newHandle, openAs, openFile, withFile, hClose, hFlush
  , unlessClosed, whenOpen, whenReadable, whenWritable, handleError, systemFailure
  ) where

import Hfc.Base
import Hfc.Enum
import Hfc.Exception
import Hfc.IO
import Hfc.IO.Error
import Hfc.IO.System (File)
import Hfc.IO.System qualified as System
import Hfc.IO.Types

-- | The standard streams.
stdin, stdout, stderr :: Handle
stdin = unsafePerformIO (newHandle "<stdin>" ReadMode 0)
stdout = unsafePerformIO (newHandle "<stdout>" WriteMode 1)
stderr = unsafePerformIO (newHandle "<stderr>" WriteMode 2)
{-# NOINLINE stdin #-}
{-# NOINLINE stdout #-}
{-# NOINLINE stderr #-}

-- | A handle for a file that the runtime has open.
newHandle :: FilePath -> IOMode -> File -> IO Handle
newHandle name mode file = do
  buffering <- System.getOption file System.Buffering
  Handle name file mode <$> newIORef Open <*> newIORef (bufferMode buffering) <*> newIORef (NewlineMode LF LF)
    <*> newIORef (Just Utf8)
  where
    bufferMode :: Int -> BufferMode
    bufferMode 0 = NoBuffering
    bufferMode 1 = LineBuffering
    bufferMode _ = BlockBuffering Nothing

-- | Opens a file, and blames the named operation if that fails.
openAs :: String -> FilePath -> IOMode -> IO Handle
openAs operation path mode = do
  file <- System.open path (fromEnum mode)
  when (file < 0) (ioError (systemError operation file) {ioe_filename = Just path})
  newHandle path mode file
{-# NOINLINE openAs #-}

-- | Opens a file as UTF-8 text. Writing creates it if need be, and 'WriteMode' empties it.
-- A file may have one writer or any number of readers.
openFile :: FilePath -> IOMode -> IO Handle
openFile = openAs "openFile"

-- | Opens a file for the duration of an action.
withFile :: FilePath -> IOMode -> (Handle -> IO r) -> IO r
withFile path mode = bracket (openFile path mode) hClose

-- | Writes out what is buffered and closes the handle. Closing it again does nothing.
hClose :: Handle -> IO ()
hClose handle = do
  state <- readIORef (handleState handle)
  unless (state == Closed) $ do
    writeIORef (handleState handle) Closed
    void (checked "hClose" handle (System.close (handleFile handle)))
{-# NOINLINE hClose #-}

-- | Writes out what is buffered.
hFlush :: Handle -> IO ()
hFlush handle = void (whenWritable "hFlush" handle System.flush)

-- | Throws the error of the named operation on a handle.
handleError :: String -> Handle -> IOErrorType -> String -> IO a
handleError operation handle kind description =
  ioError (IOError (Just handle) kind operation description (Just (handleName handle)))
{-# NOINLINE handleError #-}

-- | Throws the error of the named operation, given the negative result of a system call.
systemFailure :: String -> Handle -> Int -> IO a
systemFailure operation handle result = case systemError operation result of
  failure -> handleError operation handle (ioe_type failure) (ioe_description failure)
{-# NOINLINE systemFailure #-}

-- | Makes a system call for the named operation, and throws if it fails.
checked :: String -> Handle -> IO Int -> IO Int
checked operation handle call = call >>= \result ->
  if result < 0 then systemFailure operation handle result else return result
{-# INLINE checked #-}

-- | Makes a system call for the named operation, which a semi-closed handle allows too.
unlessClosed :: String -> Handle -> (File -> IO Int) -> IO Int
unlessClosed operation handle call = readIORef (handleState handle) >>= \state -> case state of
  SemiClosed -> checked operation handle (call (handleFile handle))
  _ -> whenOpen operation handle call

-- | Makes a system call for the named operation, which needs an open handle.
whenOpen :: String -> Handle -> (File -> IO Int) -> IO Int
whenOpen operation handle call = readIORef (handleState handle) >>= \state -> case state of
  Open -> checked operation handle (call (handleFile handle))
  SemiClosed -> handleError operation handle IllegalOperation "handle is semi-closed"
  Closed -> handleError operation handle IllegalOperation "handle is closed"
{-# INLINE whenOpen #-}

-- | 'whenOpen' for an operation that reads.
whenReadable :: String -> Handle -> (File -> IO Int) -> IO Int
whenReadable operation handle call = whenOpen operation handle $ \file ->
  if handleMode handle == ReadMode || handleMode handle == ReadWriteMode
    then call file
    else handleError operation handle IllegalOperation "handle is not open for reading"
{-# INLINE whenReadable #-}

-- | 'whenOpen' for an operation that writes.
whenWritable :: String -> Handle -> (File -> IO Int) -> IO Int
whenWritable operation handle call = whenOpen operation handle $ \file ->
  if handleMode handle /= ReadMode
    then call file
    else handleError operation handle IllegalOperation "handle is not open for writing"
{-# INLINE whenWritable #-}
