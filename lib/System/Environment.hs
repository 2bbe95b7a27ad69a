-- | The program's name, arguments and environment variables.
module System.Environment
  ( getArgs, getProgName, withArgs, withProgName, getEnv, lookupEnv, setEnv, unsetEnv, getEnvironment
  ) where

import Hfc.Base (when)
import Hfc.Exception (finally)
import Hfc.IO
import Hfc.IO.Error
import Hfc.IO.System qualified as System
import Hfc.Main (baseName, programName)

-- | What 'getArgs' gives.
currentArguments :: IORef [String]
currentArguments = unsafePerformIO (System.arguments >>= newIORef . drop 1)
{-# NOINLINE currentArguments #-}

-- | What 'getProgName' gives.
currentName :: IORef String
currentName = unsafePerformIO (programName >>= newIORef)
{-# NOINLINE currentName #-}

-- | The arguments, without the program's name.
getArgs :: IO [String]
getArgs = readIORef currentArguments

-- | The name by which the program was started, without its folder.
getProgName :: IO String
getProgName = readIORef currentName

-- | Performs an action as if the program had been given these arguments.
withArgs :: [String] -> IO a -> IO a
withArgs = temporarily currentArguments

-- | Performs an action as if the program had this name.
withProgName :: String -> IO a -> IO a
withProgName = temporarily currentName . baseName

-- | Gives a variable a value for the duration of an action.
temporarily :: IORef a -> a -> IO b -> IO b
temporarily variable value action = do
  before <- readIORef variable
  writeIORef variable value
  action `finally` writeIORef variable before

-- | All the variables, with their values.
getEnvironment :: IO [(String, String)]
getEnvironment = map (fmap (drop 1) . break (== '=')) <$> System.environment

-- | The value of a variable, if it is set.
lookupEnv :: String -> IO (Maybe String)
lookupEnv name = lookup name <$> getEnvironment

-- | The value of a variable. It is an error if it is not set.
getEnv :: String -> IO String
getEnv name = lookupEnv name >>= maybe (ioError missing) return
  where
    missing = IOError Nothing NoSuchThing "getEnv" "no environment variable" (Just name)

-- | Sets a variable, or removes it if the value is empty.
setEnv :: String -> String -> IO ()
setEnv = assign "setEnv"

-- | Removes a variable.
unsetEnv :: String -> IO ()
unsetEnv name = assign "unsetEnv" name ""

-- | Sets a variable, and blames the named operation if that fails. As in C, a NUL ends a name or a value.
assign :: String -> String -> String -> IO ()
assign operation name value = do
  result <- System.setEnvironment (takeWhile (/= '\NUL') name) (takeWhile (/= '\NUL') value)
  when (result < 0) (ioError (systemError operation result) {ioe_description = ""})
