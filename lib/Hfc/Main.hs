{-# LANGUAGE NoImplicitPrelude, MagicHash #-}

-- | What happens around @main@.
module Hfc.Main (runMain, programName, baseName) where

import Hfc.Base
import Hfc.Exception
import Hfc.IO
import Hfc.IO.Handle
import Hfc.IO.System qualified as System
import Hfc.IO.Text
import Hfc.List
import Hfc.Prim
import Hfc.Types

-- | Runs a program, reports an exception that it does not catch, and ends the process.
runMain :: forall a. IO a -> IO ()
runMain main = do
  throwOn Loop Looped
  throwOn StackLimit (Thrown (toException StackOverflow))
  throwOn HeapLimit (Thrown (toException HeapOverflow))
  throwOn Interrupt (Thrown (toException UserInterrupt))
  guarded (0 <$ main) >>= System.exit
{-# NOINLINE runMain #-}

-- | What the runtime may notice, in the order of its numbers for them.
data Event = Loop | StackLimit | HeapLimit | Interrupt

-- | Tells the runtime what to throw.
throwOn :: Event -> Raised -> IO ()
throwOn event raised = primitiveAction (\s -> setException# (dataToTag# event) raised s)

-- | Ends the process with the runtime's message and status for an event.
exitBy :: Event -> IO ()
exitBy event = primitiveAction (\s -> exitByEvent# (dataToTag# event) s)

-- | The exit status of an action. Reporting an exception may throw another, which is then reported in its place.
guarded :: IO Int -> IO Int
guarded action = try action >>= either (guarded . report) return

-- | Says why the program ends, if that is not by its own request, and gives its status.
report :: SomeException -> IO Int
report exception = case fromException exception of
  Just ExitSuccess -> return 0
  Just (ExitFailure status) -> return (if status > 0 && status < 256 then status else 255)
  Nothing -> do
    case fromException exception of
      Just StackOverflow -> exitBy StackLimit
      Just HeapOverflow -> exitBy HeapLimit
      Just UserInterrupt -> exitBy Interrupt
      _ -> return ()
    name <- programName
    let message = name ++ ": " ++ displayException exception ++ "\n"
    _ <- evaluate (foldr seq () message)
    ignoringFailure (hFlush stdout)
    ignoringFailure (hPutStr stderr message)
    return 1
  where
    ignoringFailure action = action <|> return ()

-- | The name by which the program was started, without its folder.
programName :: IO String
programName = fmap (baseName . foldr const "") System.arguments

-- | The last part of a path.
baseName :: String -> String
baseName = reverse . takeWhile (/= '/') . reverse
