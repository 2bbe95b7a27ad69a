-- | Writing to standard error from pure code, for debugging.
module Debug.Trace
  ( trace, traceId, traceShow, traceShowId, traceWith, traceShowWith, traceStack
  , traceIO, putTraceMsg, traceM, traceShowM, traceEvent, traceEventIO, traceMarker, traceMarkerIO
  ) where

import Hfc.IO
import Hfc.IO.Handle (stderr)
import Hfc.IO.Text (hPutStrLn)

-- | Writes a line. It is evaluated first, so that traces inside it do not split it.
traceIO :: String -> IO ()
traceIO message = evaluate (foldr seq () message) >> hPutStrLn stderr message

-- | An older name for 'traceIO'.
putTraceMsg :: String -> IO ()
putTraceMsg = traceIO

-- | Writes a line when the value is evaluated.
trace :: String -> a -> a
trace message x = unsafePerformIO (x <$ traceIO message)
{-# NOINLINE trace #-}

-- | Traces a string, and gives it.
traceId :: String -> String
traceId = traceWith id

-- | Traces the first value, and gives the second.
traceShow :: Show a => a -> b -> b
traceShow = trace . show

-- | Traces a value, and gives it.
traceShowId :: Show a => a -> a
traceShowId = traceWith show

-- | Traces a description of a value, and gives the value.
traceWith :: (a -> String) -> a -> a
traceWith describe x = trace (describe x) x

-- | Traces a function of a value, and gives the value.
traceShowWith :: Show b => (a -> b) -> a -> a
traceShowWith f = traceWith (show . f)

-- | The same as 'trace', since no stack of cost centres is kept.
traceStack :: String -> a -> a
traceStack = trace

-- | Traces a line as a step of a @do@ block.
traceM :: Applicative f => String -> f ()
traceM message = trace message (pure ())

-- | Traces a value as a step of a @do@ block.
traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM = traceM . show

-- | These write to the event log when there is one, and there never is.
traceEvent, traceMarker :: String -> a -> a
traceEvent _ x = x
traceMarker _ x = x

-- | The same, as actions.
traceEventIO, traceMarkerIO :: String -> IO ()
traceEventIO _ = return ()
traceMarkerIO _ = return ()
