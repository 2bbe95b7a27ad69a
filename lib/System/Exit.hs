-- | Ending the program.
module System.Exit (ExitCode (..), exitWith, exitSuccess, exitFailure, die) where

import Hfc.Exception
import Hfc.IO.Error
import Hfc.IO.Handle (stderr)
import Hfc.IO.Text (hPutStrLn)

-- | Ends the program with a status, by throwing it. The status of a failure must not be 0.
exitWith :: ExitCode -> IO a
exitWith (ExitFailure 0) = ioError (IOError Nothing InvalidArgument "exitWith" "ExitFailure 0" Nothing)
exitWith code = throwIO code

-- | Ends the program with status 0.
exitSuccess :: IO a
exitSuccess = exitWith ExitSuccess

-- | Ends the program with status 1.
exitFailure :: IO a
exitFailure = exitWith (ExitFailure 1)

-- | Writes a line to standard error, and ends the program with status 1.
die :: String -> IO a
die message = hPutStrLn stderr message >> exitFailure
