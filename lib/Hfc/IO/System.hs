{-# LANGUAGE NoImplicitPrelude, MagicHash, UnboxedTuples #-}

-- | The runtime's calls to the operating system, as actions on ordinary values.
--
-- A call on a file gives a negative number if it fails: minus an @errno@, or 'endOfFile'.
module Hfc.IO.System
  ( File, endOfFile, errorText
  , open, close, flush, readChar, peekChar, readChars, writeChars, waitForInput, seek, size, resize
  , Option (..), getOption, setOption
  , Buffer, newBuffer, readBuffer, writeBuffer
  , arguments, environment, setEnvironment, exit
  ) where

import Hfc.Base
import Hfc.IO
import Hfc.List
import Hfc.Num
import Hfc.Prim
import Hfc.Types

-- | The runtime's number for an open file.
type File = Int

-- | What reading gives when there is nothing left.
endOfFile :: Int
endOfFile = -1000

-- | An action from a primitive that gives a number.
call :: (State# RealWorld -> (# State# RealWorld, Int# #)) -> IO Int
call primitive = IO (\s -> case primitive s of (# s', result #) -> (# s', I# result #))
{-# INLINE call #-}

-- | A mutable array of characters. Positions in it are not checked.
data Buffer = Buffer (MutableByteArray# RealWorld)

-- | A buffer for so many characters.
newBuffer :: Int -> IO Buffer
newBuffer (I# count) = IO (\s -> case newByteArray# (count *# 4#) s of (# s', bytes #) -> (# s', Buffer bytes #))

-- | The character at a position.
readBuffer :: Buffer -> Int -> IO Char
readBuffer (Buffer bytes) (I# position) =
  IO (\s -> case readCharArray# bytes position s of (# s', c #) -> (# s', C# c #))

-- | Stores a character at a position.
writeBuffer :: Buffer -> Int -> Char -> IO ()
writeBuffer (Buffer bytes) (I# position) (C# c) = primitiveAction (\s -> writeCharArray# bytes position c s)

-- | A string in the form in which the runtime takes and gives it.
data Text = Text ByteArray#

-- | Packs a string.
toText :: String -> IO Text
toText string = do
  buffer@(Buffer bytes) <- newBuffer (length string)
  let fill :: Int -> String -> IO Text
      fill _ [] = IO (\s -> case unsafeFreezeByteArray# bytes s of (# s', text #) -> (# s', Text text #))
      fill position (c : cs) = writeBuffer buffer position c >> fill (position + 1) cs
  fill 0 string

-- | Unpacks a string.
fromText :: ByteArray# -> String
fromText text = from 0#
  where
    from :: Int# -> String
    from position
      | isTrue# (position *# 4# >=# sizeofByteArray# text) = []
      | otherwise = C# (indexCharArray# text position) : from (position +# 1#)

-- | The system's description of an @errno@.
errorText :: Int -> String
errorText (I# errno) = fromText (errorText# errno)

-- | Opens a file to read (0), write (1), append (2), read and write (3), or create where there is none (4).
open :: String -> Int -> IO File
open path (I# mode) = toText path >>= \(Text text) -> call (\s -> openFile# text mode s)

-- | Calls that need only the file.
close, flush, readChar, peekChar, size :: File -> IO Int
close (I# file) = call (\s -> closeFile# file s)
flush (I# file) = call (\s -> flushFile# file s)
readChar (I# file) = call (\s -> readChar# file s)
peekChar (I# file) = call (\s -> peekChar# file s)
size (I# file) = call (\s -> fileSize# file s)

-- | Reads as many characters as are ready and fit, and gives their number: 0 at the end of the file.
readChars :: File -> Buffer -> IO Int
readChars (I# file) (Buffer bytes) = call (\s -> readChars# file bytes s)

-- | Writes the first so many characters of a buffer.
writeChars :: File -> Buffer -> Int -> IO Int
writeChars (I# file) (Buffer bytes) (I# count) = call (\s -> writeChars# file bytes count s)

-- | Gives 1 if there is input within so many milliseconds.
waitForInput :: File -> Int -> IO Int
waitForInput (I# file) (I# milliseconds) = call (\s -> waitForInput# file milliseconds s)

-- | Moves by an offset from the start (0), the position (1) or the end (2), and gives the new position.
seek :: File -> Int -> Int -> IO Int
seek (I# file) (I# offset) (I# origin) = call (\s -> seekFile# file offset origin s)

-- | Truncates or extends a file to so many bytes.
resize :: File -> Int -> IO Int
resize (I# file) (I# bytes) = call (\s -> resizeFile# file bytes s)

-- | The settings of a file, in the order of the runtime's numbers for them.
data Option = Buffering | Binary | Echo | Terminal

-- | The value of a setting.
getOption :: File -> Option -> IO Int
getOption (I# file) option = call (\s -> getFileOption# file (dataToTag# option) s)

-- | Changes a setting.
setOption :: File -> Option -> Int -> IO Int
setOption (I# file) option (I# value) = call (\s -> setFileOption# file (dataToTag# option) value s)

-- | All the strings of a table, given its size and how to fetch one.
table :: IO Int -> (Int# -> State# RealWorld -> (# State# RealWorld, ByteArray# #)) -> IO [String]
table count entry = count >>= collect []
  where
    collect :: [String] -> Int -> IO [String]
    collect later 0 = return later
    collect later n@(I# raw) =
      IO (\s -> case entry (raw -# 1#) s of (# s', text #) -> unIO (collect (fromText text : later) (n - 1)) s')

-- | The program's name and its arguments.
arguments :: IO [String]
arguments = table (call (\s -> argumentCount# s)) (\position s -> argument# position s)

-- | The environment, as strings of the form @NAME=value@.
environment :: IO [String]
environment = table (call (\s -> environmentCount# s)) (\position s -> environmentEntry# position s)

-- | Sets a variable, or removes it if the value is empty.
setEnvironment :: String -> String -> IO Int
setEnvironment name value =
  toText name >>= \(Text packedName) ->
    toText value >>= \(Text packedValue) -> call (\s -> setEnvironment# packedName packedValue s)

-- | Flushes every file and ends the process with a status.
exit :: Int -> IO ()
exit (I# status) = primitiveAction (\s -> exit# status s)
