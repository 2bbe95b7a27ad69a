{-# LANGUAGE NoImplicitPrelude #-}

-- | Reading and writing text.
module Hfc.IO.Text
  ( hPutChar, hPutStr, hPutStrLn, hPrint, hGetChar, hGetLine, hGetContents
  , putChar, putStr, putStrLn, print, getChar, getLine, getContents, interact
  , readFile, writeFile, appendFile, readIO, readLn
  ) where

import Hfc.Base
import Hfc.Char
import Hfc.IO
import Hfc.IO.Error
import Hfc.IO.Handle
import Hfc.IO.System (Buffer, newBuffer, readBuffer, writeBuffer)
import Hfc.IO.System qualified as System
import Hfc.IO.Types
import Hfc.List
import Hfc.Num
import Hfc.Read
import Hfc.Show

-- | How many characters go to or come from the runtime at a time.
--
-- What a string has yielded since its last full chunk is lost if evaluating it throws. Programs can see that, so the
-- size is the one that GHC uses.
chunkSize :: Int
chunkSize = 2047

-- | A buffer that nothing is using.
spareBuffer :: IORef (Maybe Buffer)
spareBuffer = unsafePerformIO (newIORef Nothing)
{-# NOINLINE spareBuffer #-}

-- | Lends a buffer to an action. Evaluating the text to write may itself read or write, so it cannot be shared.
withBuffer :: (Buffer -> IO a) -> IO a
withBuffer action = do
  spare <- readIORef spareBuffer
  buffer <- maybe (newBuffer chunkSize) return spare
  writeIORef spareBuffer Nothing
  result <- action buffer
  writeIORef spareBuffer (spare <|> Just buffer)
  return result
{-# INLINE withBuffer #-}

-- | Writes the start of a buffer for the named operation.
commit :: String -> Handle -> Buffer -> Int -> IO ()
commit operation handle buffer count =
  void (whenWritable operation handle (\file -> System.writeChars file buffer count))

-- | Writes a character.
hPutChar :: Handle -> Char -> IO ()
hPutChar handle '\n' = write "hPutChar" True handle ""
hPutChar handle c = withBuffer (\buffer -> writeBuffer buffer 0 c >> commit "hPutChar" handle buffer 1)
{-# NOINLINE hPutChar #-}

-- | Writes a string for the named operation, and then a newline if asked.
write :: String -> Bool -> Handle -> String -> IO ()
write operation newline handle string = readIORef (handleNewlines handle) >>= \mode -> case outputNL mode of
  LF -> writeVerbatim operation newline handle string
  CRLF -> writeVerbatim operation False handle (foldr expand (if newline then "\r\n" else "") string)
  where
    expand c rest = if c == '\n' then '\r' : c : rest else c : rest
{-# NOINLINE write #-}

-- | Like 'write', with newlines as they are. The string is written while it is being evaluated.
writeVerbatim :: String -> Bool -> Handle -> String -> IO ()
writeVerbatim operation newline handle string = do
  buffering <- readIORef (handleBuffering handle)
  let (!limit, !byLine) = case buffering of
        NoBuffering -> (1, False)
        LineBuffering -> (chunkSize, True)
        BlockBuffering _ -> (chunkSize, False)
  withBuffer $ \buffer ->
    let go :: Int -> String -> IO ()
        go !count []
          | newline = writeBuffer buffer count '\n' >> commit operation handle buffer (count + 1)
          | otherwise = commit operation handle buffer count
        go count (c : cs) = do
          writeBuffer buffer count c
          if count + 1 == limit || (byLine && c == '\n')
            then commit operation handle buffer (count + 1) >> go 0 cs
            else go (count + 1) cs
     in go 0 string

-- | Writes a string.
hPutStr :: Handle -> String -> IO ()
hPutStr = write "hPutStr" False

-- | Writes a string and a newline.
hPutStrLn :: Handle -> String -> IO ()
hPutStrLn = write "hPutStr" True

-- | Writes a value as 'show' gives it, and a newline.
hPrint :: Show a => Handle -> a -> IO ()
hPrint handle x = hPutStrLn handle (show x)

-- | Whether a carriage return before a newline is dropped from the input.
dropsReturns :: Handle -> IO Bool
dropsReturns handle = fmap (\mode -> inputNL mode == CRLF) (readIORef (handleNewlines handle))

-- | Reads a character. It is an error at the end of the file.
hGetChar :: Handle -> IO Char
hGetChar handle = do
  code <- whenReadable "hGetChar" handle System.readChar
  suspect <- if code == ord '\r' then dropsReturns handle else return False
  dropped <- if suspect then fmap (== ord '\n') (System.peekChar (handleFile handle)) else return False
  if dropped then hGetChar handle else return $! unsafeChr code
{-# NOINLINE hGetChar #-}

-- | Reads up to the next newline, which is dropped. It is an error at the end of the file.
hGetLine :: Handle -> IO String
hGetLine handle = whenReadable "hGetLine" handle System.readChar >>= go []
  where
    go :: String -> Int -> IO String
    go seen@('\r' : before) code | code == ord '\n' = do
      dropped <- dropsReturns handle
      return $! reverse (if dropped then before else seen)
    go seen code
      | code == ord '\n' || code == System.endOfFile = return $! reverse seen
      | code < 0 = systemFailure "hGetLine" handle code
      | otherwise = let !c = unsafeChr code in System.readChar (handleFile handle) >>= go (c : seen)
{-# NOINLINE hGetLine #-}

-- | The rest of the input, read as it is needed. The handle is semi-closed until the end, and then closed.
hGetContents :: Handle -> IO String
hGetContents handle = do
  _ <- whenReadable "hGetContents" handle return
  writeIORef (handleState handle) SemiClosed
  dropped <- dropsReturns handle
  if dropped then fmap withoutReturns remainder else remainder
  where
    withoutReturns ('\r' : '\n' : rest) = '\n' : withoutReturns rest
    withoutReturns (c : rest) = c : withoutReturns rest
    withoutReturns [] = []
    remainder = unsafeInterleaveIO $ withBuffer $ \buffer -> do
      state <- readIORef (handleState handle)
      when (state == Closed) (handleError "hGetContents" handle IllegalOperation "delayed read on closed handle")
      count <- System.readChars (handleFile handle) buffer
      if count > 0
        then remainder >>= unpack buffer count
        else hClose handle >> if count == 0 then return [] else systemFailure "hGetContents" handle count
    unpack :: Buffer -> Int -> String -> IO String
    unpack _ 0 rest = return rest
    unpack buffer count rest = readBuffer buffer (count - 1) >>= \ !c -> unpack buffer (count - 1) (c : rest)
{-# NOINLINE hGetContents #-}

-- | Writes a character to standard output.
putChar :: Char -> IO ()
putChar = hPutChar stdout

-- | Writes a string to standard output.
putStr :: String -> IO ()
putStr = hPutStr stdout

-- | Writes a string and a newline to standard output.
putStrLn :: String -> IO ()
putStrLn = hPutStrLn stdout

-- | Writes a value and a newline to standard output.
print :: Show a => a -> IO ()
print x = putStrLn (show x)

-- | Reads a character from standard input.
getChar :: IO Char
getChar = hGetChar stdin

-- | Reads a line from standard input.
getLine :: IO String
getLine = hGetLine stdin

-- | All of standard input, read as it is needed.
getContents :: IO String
getContents = hGetContents stdin

-- | Passes standard input through a function to standard output, lazily.
interact :: (String -> String) -> IO ()
interact f = getContents >>= \input -> putStr (f input)

-- | The contents of a file, read as they are needed.
readFile :: FilePath -> IO String
readFile path = openFile path ReadMode >>= hGetContents

-- | Replaces the contents of a file, which is created if need be.
writeFile :: FilePath -> String -> IO ()
writeFile path text = withFile path WriteMode (`hPutStr` text)

-- | Adds to the end of a file, which is created if need be.
appendFile :: FilePath -> String -> IO ()
appendFile path text = withFile path AppendMode (`hPutStr` text)

-- | Like 'read', but fails with an 'IOError', and does so now.
readIO :: Read a => String -> IO a
readIO text = case readEither text of
  Right x -> return x
  Left problem -> ioError (userError ("Prelude.readIO" ++ dropWhile (/= ':') problem))

-- | Reads a line from standard input and parses it.
readLn :: Read a => IO a
readLn = getLine >>= readIO
