-- | Values that are all different.
module Data.Unique (Unique, newUnique, hashUnique) where

import Control.DeepSeq.Internal
import Hfc.IO

-- | A value that is equal only to itself. Later ones are greater.
newtype Unique = Unique Int
  deriving (Eq, Ord, NFData)

-- | How many have been made.
made :: IORef Int
made = unsafePerformIO (newIORef 0)
{-# NOINLINE made #-}

-- | A value that differs from all before it.
newUnique :: IO Unique
newUnique = do
  count <- readIORef made
  let !number = count + 1
  Unique number <$ writeIORef made number

-- | A number for the value.
hashUnique :: Unique -> Int
hashUnique (Unique number) = number
