-- | Files and the standard streams.
module System.IO
  ( IO, fixIO, FilePath, Handle, stdin, stdout, stderr
    -- * Opening and closing
  , IOMode (..), openFile, withFile, openBinaryFile, withBinaryFile, openTempFile, openBinaryTempFile, hClose
  , readFile, readFile', writeFile, appendFile
    -- * Buffering
  , BufferMode (..), hSetBuffering, hGetBuffering, hFlush
    -- * Size and position
  , hFileSize, hSetFileSize, hIsEOF, isEOF, SeekMode (..), hSeek, hTell, HandlePosn, hGetPosn, hSetPosn
    -- * Properties
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hSetEcho, hGetEcho
    -- * Text
  , hWaitForInput, hReady, hGetChar, hGetLine, hLookAhead, hGetContents, hGetContents'
  , hPutChar, hPutStr, hPutStrLn, hPrint
  , interact, putChar, putStr, putStrLn, print, getChar, getLine, getContents, getContents', readIO, readLn
    -- * Encodings
  , TextEncoding, utf8, latin1, char8, localeEncoding, mkTextEncoding, hSetEncoding, hGetEncoding, hSetBinaryMode
    -- * Newlines
  , Newline (..), NewlineMode (..), hSetNewlineMode, nativeNewline
  , noNewlineTranslation, nativeNewlineMode, universalNewlineMode
  ) where

import Hfc.Base (unless, void, when)
import Hfc.Char (isAlphaNum, toUpper, unsafeChr)
import Hfc.Exception (bracket, catch)
import Hfc.Fix (fixIO)
import Hfc.IO
import Hfc.IO.Error
import Hfc.IO.Handle
import Hfc.IO.System qualified as System
import Hfc.IO.Text
import Hfc.IO.Types
import Hfc.Ix

deriving instance Ord IOMode
deriving instance Ix IOMode
deriving instance Show IOMode
deriving instance Read IOMode

deriving instance Eq BufferMode
deriving instance Ord BufferMode
deriving instance Show BufferMode
deriving instance Read BufferMode

deriving instance Ord Newline
deriving instance Show Newline
deriving instance Read Newline

deriving instance Eq NewlineMode
deriving instance Ord NewlineMode
deriving instance Show NewlineMode
deriving instance Read NewlineMode

-- | Like 'openFile', with one character for each byte.
openBinaryFile :: FilePath -> IOMode -> IO Handle
openBinaryFile path mode = do
  handle <- openAs "openBinaryFile" path mode
  handle <$ hSetBinaryMode handle True

-- | Like 'withFile', with one character for each byte.
withBinaryFile :: FilePath -> IOMode -> (Handle -> IO r) -> IO r
withBinaryFile path mode = bracket (openBinaryFile path mode) hClose

-- | Creates a new file in a folder, for reading and writing. Its name is the template with a number before the
-- extension. Nothing removes it.
openTempFile :: FilePath -> String -> IO (FilePath, Handle)
openTempFile folder template
  | '/' `elem` template =
      fail ("openTempFile': Template string must not contain path separator characters: " ++ template)
  | otherwise = attempt (0 :: Int)
  where
    (stem, extension) = case break (== '.') (reverse template) of
      (_, []) -> (template, "")
      (after, _ : before) -> (reverse before, '.' : reverse after)
    prefix = if null folder || last folder == '/' then folder else folder ++ "/"
    attempt number = do
      let path = prefix ++ stem ++ show number ++ extension
      file <- System.open path 4
      case systemError "openTempFile" file of
        _ | file >= 0 -> (,) path <$> newHandle path ReadWriteMode file
        failure
          | ioe_type failure == AlreadyExists -> attempt (number + 1)
          | otherwise -> ioError failure {ioe_filename = Just folder}

-- | Like 'openTempFile', with one character for each byte.
openBinaryTempFile :: FilePath -> String -> IO (FilePath, Handle)
openBinaryTempFile folder template = do
  opened@(_, handle) <- openTempFile folder template
  opened <$ hSetBinaryMode handle True

-- | The contents of a file, read at once.
readFile' :: FilePath -> IO String
readFile' path = withFile path ReadMode hGetContents'

-- | The rest of the input, read at once. The handle is then closed.
hGetContents' :: Handle -> IO String
hGetContents' handle = readAll `catch` \failure -> ioError failure {ioe_location = "hGetContents'"}
  where
    readAll = hGetContents handle >>= \text -> text <$ evaluate (length text)

-- | All of standard input, read at once.
getContents' :: IO String
getContents' = hGetContents' stdin

-- | Changes a setting of the runtime's file for the named operation.
setOption :: String -> System.Option -> Handle -> Int -> IO ()
setOption operation option handle value =
  void (unlessClosed operation handle (\file -> System.setOption file option value))

-- | Whether a setting of the runtime's file is on, for the named operation.
testOption :: String -> System.Option -> Handle -> IO Bool
testOption operation option handle = (/= 0) <$> unlessClosed operation handle (`System.getOption` option)

-- | Chooses when output is handed on. On a terminal, 'NoBuffering' also gives input without waiting for a whole line.
hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering handle mode = do
  number <- case mode of
    NoBuffering -> return 0
    LineBuffering -> return 1
    BlockBuffering (Just size) | size <= 0 ->
      handleError "hSetBuffering" handle InvalidArgument ("illegal buffer size " ++ showsPrec 9 size "")
    BlockBuffering _ -> return 2
  setOption "hSetBuffering" System.Buffering handle number
  writeIORef (handleBuffering handle) mode

-- | When output is handed on.
hGetBuffering :: Handle -> IO BufferMode
hGetBuffering handle = unlessClosed "hGetBuffering" handle return >> readIORef (handleBuffering handle)

-- | The size of a regular file, in bytes.
hFileSize :: Handle -> IO Integer
hFileSize handle = do
  size <- whenOpen "hFileSize" handle return >>= System.size
  when (size < 0) (handleError "hFileSize" handle InappropriateType "not a regular file")
  return (toInteger size)

-- | Truncates or extends a file to so many bytes.
hSetFileSize :: Handle -> Integer -> IO ()
hSetFileSize handle size = void (whenOpen "hSetFileSize" handle (`System.resize` fromInteger size))

-- | Whether there is nothing left to read. It may have to wait to find out.
hIsEOF :: Handle -> IO Bool
hIsEOF handle = (== 1) <$> whenReadable "hIsEOF" handle (fmap atEnd . System.peekChar)
  where
    atEnd result = if result == System.endOfFile then 1 else min result 0

-- | Whether standard input has nothing left.
isEOF :: IO Bool
isEOF = hIsEOF stdin

-- | Where an offset is counted from: the start, the current position or the end.
data SeekMode = AbsoluteSeek | RelativeSeek | SeekFromEnd
  deriving (Eq, Ord, Enum, Ix, Show, Read)

-- | Moves for the named operation, and gives the new position.
seek :: String -> Handle -> SeekMode -> Integer -> IO Integer
seek operation handle origin offset = fmap toInteger $ whenOpen operation handle $ \file -> do
  when (handleMode handle == AppendMode) (handleError operation handle IllegalOperation "handle is not seekable")
  System.seek file (fromInteger offset) (fromEnum origin)

-- | Moves to an offset in bytes.
hSeek :: Handle -> SeekMode -> Integer -> IO ()
hSeek handle origin offset = void (seek "hSeek" handle origin offset)

-- | The position, in bytes from the start.
hTell :: Handle -> IO Integer
hTell handle = seek "hGetPosn" handle RelativeSeek 0

-- | A position in a handle.
data HandlePosn = HandlePosn Handle Integer
  deriving Eq

instance Show HandlePosn where
  show (HandlePosn handle position) = show handle ++ " at position " ++ show position

-- | The current position.
hGetPosn :: Handle -> IO HandlePosn
hGetPosn handle = HandlePosn handle <$> hTell handle

-- | Goes back to a position.
hSetPosn :: HandlePosn -> IO ()
hSetPosn (HandlePosn handle position) = hSeek handle AbsoluteSeek position

-- | Whether the handle is open, and whether it is closed. While its contents are being read lazily it is neither.
hIsOpen, hIsClosed :: Handle -> IO Bool
hIsOpen handle = (== Open) <$> readIORef (handleState handle)
hIsClosed handle = (== Closed) <$> readIORef (handleState handle)

-- | What an open handle can do.
hIsReadable, hIsWritable, hIsSeekable :: Handle -> IO Bool
hIsReadable handle = (handleMode handle `elem` [ReadMode, ReadWriteMode]) <$ whenOpen "hIsReadable" handle return
hIsWritable handle = (handleMode handle /= ReadMode) <$ whenOpen "hIsWritable" handle return
hIsSeekable handle = do
  position <- whenOpen "hIsSeekable" handle return >>= \file -> System.seek file 0 (fromEnum RelativeSeek)
  return (position >= 0 && handleMode handle /= AppendMode)

-- | Whether the handle is a terminal.
hIsTerminalDevice :: Handle -> IO Bool
hIsTerminalDevice = testOption "hIsTerminalDevice" System.Terminal

-- | Chooses whether a terminal shows what is typed.
hSetEcho :: Handle -> Bool -> IO ()
hSetEcho handle on = hIsTerminalDevice handle >>= \terminal ->
  when terminal (setOption "hSetEcho" System.Echo handle (fromEnum on))

-- | Whether the handle is a terminal that shows what is typed.
hGetEcho :: Handle -> IO Bool
hGetEcho handle = hIsTerminalDevice handle >>= \terminal ->
  if terminal then testOption "hGetEcho" System.Echo handle else return False

-- | Whether a character can be read within so many milliseconds, or at all if that is negative.
-- It is an error at the end of the file.
hWaitForInput :: Handle -> Int -> IO Bool
hWaitForInput handle milliseconds = do
  ready <- whenReadable "hWaitForInput" handle (`System.waitForInput` milliseconds)
  unless (ready == 0) (void (whenReadable "hWaitForInput" handle System.peekChar))
  return (ready /= 0)

-- | Whether a character can be read at once.
hReady :: Handle -> IO Bool
hReady handle = hWaitForInput handle 0

-- | The next character, which is left to be read again.
hLookAhead :: Handle -> IO Char
hLookAhead handle = unsafeChr <$> whenReadable "hLookAhead" handle System.peekChar

instance Show TextEncoding where
  show Utf8 = "UTF-8"
  show Latin1 = "ISO-8859-1"

-- | UTF-8, which is also the default whatever the locale.
utf8, localeEncoding :: TextEncoding
utf8 = Utf8
localeEncoding = Utf8

-- | One byte for each character: the low eight bits of its code point.
latin1, char8 :: TextEncoding
latin1 = Latin1
char8 = Latin1

-- | The encoding with a name. Only UTF-8 and Latin-1 are known.
mkTextEncoding :: String -> IO TextEncoding
mkTextEncoding name
  | plain == "UTF8" = return Utf8
  | plain `elem` ["LATIN1", "ISO88591"] = return Latin1
  | otherwise = ioError (IOError Nothing NoSuchThing "mkTextEncoding" ("unknown encoding:" ++ name) Nothing)
  where
    plain = map toUpper (filter isAlphaNum (takeWhile (/= '/') name))

-- | Chooses an encoding or binary mode, for the named operation. On a closed handle that is only recorded.
setEncoding :: String -> Handle -> Maybe TextEncoding -> IO ()
setEncoding operation handle encoding = do
  closed <- hIsClosed handle
  unless closed (setOption operation System.Binary handle (case encoding of Just Utf8 -> 0; _ -> 1))
  writeIORef (handleEncoding handle) encoding

-- | Chooses the encoding.
hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding handle = setEncoding "hSetEncoding" handle . Just

-- | The encoding, or 'Nothing' in binary mode.
hGetEncoding :: Handle -> IO (Maybe TextEncoding)
hGetEncoding = readIORef . handleEncoding

-- | Chooses between one character for each byte, and UTF-8.
hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode handle on = do
  setEncoding "hSetBinaryMode" handle (if on then Nothing else Just Utf8)
  hSetNewlineMode handle noNewlineTranslation

-- | Chooses how newlines are translated.
hSetNewlineMode :: Handle -> NewlineMode -> IO ()
hSetNewlineMode = writeIORef . handleNewlines

-- | The mark that this platform uses.
nativeNewline :: Newline
nativeNewline = LF

-- | Newlines as they are, which is also what this platform does.
noNewlineTranslation, nativeNewlineMode :: NewlineMode
noNewlineTranslation = NewlineMode LF LF
nativeNewlineMode = noNewlineTranslation

-- | Reads either mark, and writes this platform's.
universalNewlineMode :: NewlineMode
universalNewlineMode = NewlineMode CRLF nativeNewline
