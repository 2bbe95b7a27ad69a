-- | Performing actions from pure code.
module System.IO.Unsafe (unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO, unsafeFixIO) where

import Hfc.Fix (fixIO)
import Hfc.IO

-- | The same as 'unsafePerformIO', since there is one thread.
unsafeDupablePerformIO :: IO a -> a
unsafeDupablePerformIO = unsafePerformIO

-- | The same as @fixIO@, since there is one thread.
unsafeFixIO :: (a -> IO a) -> IO a
unsafeFixIO = fixIO
