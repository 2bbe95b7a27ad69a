-- Settings of handles that are semi-closed or closed, encodings, and arrays of bytes.
import Control.Exception
import Data.Array.IO
import Data.Word
import System.IO

attempt :: Show a => IO a -> IO ()
attempt action = try action >>= putStrLn . either (\e -> show (e :: IOException)) show

main :: IO ()
main = do
  withBinaryFile "bytes" WriteMode (`hPutStr` "\233\255abc")
  withFile "bytes" ReadMode $ \h -> do
    hSetEncoding h latin1
    text <- hGetContents h
    hSetBuffering h NoBuffering
    (,,) <$> hGetBuffering h <*> hGetEncoding h <*> hIsTerminalDevice h >>= print
    print text
    attempt (hGetBuffering h) >> attempt (hSetBinaryMode h True >> hGetEncoding h)
  bytes <- newArray (0, 3) 0 :: IO (IOUArray Int Word8)
  withFile "bytes" ReadMode $ \h -> do
    mapM_ (\count -> attempt ((,) <$> hGetArray h bytes count <*> getElems bytes)) [3, 5, 4, 4]
  withFile "bytes" WriteMode $ \h -> hSetEncoding h utf8 >> writeArray bytes 0 200 >> hPutArray h bytes 2 >> hPutStr h "\955"
  withBinaryFile "bytes" ReadMode hGetContents' >>= print
  attempt (fst <$> openTempFile "." "a/b")
