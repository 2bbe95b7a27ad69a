-- | Mutable arrays in the 'IO' monad, boxed and unboxed.
module Data.Array.IO (IOArray, IOUArray, hGetArray, hPutArray, module Data.Array.MArray) where

import Data.Array.Internal.Boxed
import Data.Array.Internal.Mutable (MArray (..))
import Data.Array.Internal.Unboxed
import Data.Array.MArray
import Hfc.Base (when)
import Hfc.Char (unsafeChr)
import Hfc.Exception (bracket)
import Hfc.IO.Error
import Hfc.IO.Handle
import Hfc.IO.System qualified as System
import Hfc.IO.Types (Handle)
import Hfc.Sized (Word8)

-- | Reads up to so many bytes into the start of an array. It gives their number, which is less only at the end of the
-- file.
hGetArray :: Handle -> IOUArray Int Word8 -> Int -> IO Int
hGetArray handle bytes count = do
  checkCount "hGetArray" handle bytes count
  whenReadable "hGetArray" handle (\file -> inBinary file (fill file 0))
  where
    fill file !offset
      | offset == count = return count
      | otherwise = System.readChar file >>= \byte ->
          if byte >= 0
            then unsafeWrite bytes offset (fromIntegral byte) >> fill file (offset + 1)
            else return (if byte == System.endOfFile then offset else byte)

-- | Writes the first so many bytes of an array.
hPutArray :: Handle -> IOUArray Int Word8 -> Int -> IO ()
hPutArray handle bytes count = do
  checkCount "hPutArray" handle bytes count
  buffer <- System.newBuffer count
  let copy offset = unsafeRead bytes offset >>= System.writeBuffer buffer offset . unsafeChr . fromIntegral
  mapM_ copy [0 .. count - 1]
  () <$ whenWritable "hPutArray" handle (\file -> inBinary file (System.writeChars file buffer count))

-- | Throws the error of the named operation unless the array has room for so many bytes.
checkCount :: String -> Handle -> IOUArray Int Word8 -> Int -> IO ()
checkCount operation handle bytes count = do
  room <- getNumElements bytes
  when (count < 0 || count > room) $
    ioError (IOError (Just handle) InvalidArgument operation ("illegal buffer size " ++ showsPrec 9 count "") Nothing)

-- | Performs an action with one character for each byte, whatever the file's encoding.
inBinary :: System.File -> IO a -> IO a
inBinary file action = bracket (System.getOption file System.Binary) setMode (\_ -> setMode 1 >> action)
  where
    setMode = System.setOption file System.Binary
