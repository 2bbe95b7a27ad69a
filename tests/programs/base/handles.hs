-- Files and handles: their errors, newline modes, and what a string that throws leaves behind.
import Control.Exception
import System.Environment
import System.Exit
import System.IO
import System.IO.Error
import System.IO.Unsafe

attempt :: Show a => IO a -> IO ()
attempt action = try (action >>= print) >>= either (\e -> print (e :: IOException)) return

main :: IO ()
main = do
  out <- openFile "data.txt" WriteMode
  print out
  mapM_ attempt [hGetLine out, hGetContents out, readFile "data.txt", readFile ".", readFile "absent", getEnv "ABSENT_NAME"]
  attempt (hSetBuffering out (BlockBuffering (Just 0)))
  hSetNewlineMode out (NewlineMode LF CRLF)
  hPutStrLn out "a\nb" >> hPutChar out '\n' >> hPutStr out "c\rd"
  hClose out
  mapM_ attempt [hPutStr out "x", hPutChar out 'x', hFlush out, exitWith (ExitFailure 0), setEnv "a=b" "c"]
  attempt (readFile' "data.txt")
  withFile "data.txt" ReadMode $ \input -> do
    hSetNewlineMode input universalNewlineMode
    attempt ((,,) <$> hGetLine input <*> hGetChar input <*> hGetChar input)
    attempt (hGetContents input)
  unread <- withFile "data.txt" ReadMode hGetContents
  attempt (evaluate (length unread))
  withFile "data.txt" ReadWriteMode $ \file -> do
    hSetFileSize file 1
    start <- hGetPosn file
    attempt (sequence [hIsEOF file, hGetChar file >> hIsEOF file, hSetPosn start >> hIsEOF file, hIsSeekable file])
    attempt (hGetLine file >> hGetLine file)
  withBinaryFile "data.txt" WriteMode (`hPutStr` "\255")
  attempt (readFile' "data.txt")
  (first, one) <- openTempFile "." "scratch.txt"
  (second, two) <- openTempFile "." "scratch.txt"
  print (first /= second, one == two, one == one)
  attempt (readIO "x" :: IO Int)
  attempt (modifyIOError (`ioeSetFileName` "f") (ioError (mkIOError fullErrorType "write" Nothing Nothing)) :: IO ())
  hSetBuffering stdout (BlockBuffering Nothing)
  putStrLn ("outer " ++ unsafePerformIO (putStrLn "inner" >> return "text"))
  putStr ("lost" ++ error "stop") `catch` \(ErrorCall _) -> putStrLn "block"
  hSetBuffering stdout LineBuffering
  putStr ("kept\nlost" ++ error "stop") `catch` \(ErrorCall _) -> putStrLn "line"
  hSetBuffering stdout NoBuffering
  putStr ("kept " ++ error "stop") `catch` \(ErrorCall _) -> putStrLn "none"
