-- | Mutable variables in 'IO'. There is one thread, so every operation is atomic.
module Data.IORef
  ( IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef'
  , atomicModifyIORef, atomicModifyIORef', atomicWriteIORef
  ) where

import Hfc.IO

-- | Applies a function to the contents, lazily. Doing so many times without reading builds a chain of thunks.
modifyIORef :: IORef a -> (a -> a) -> IO ()
modifyIORef variable f = readIORef variable >>= \x -> writeIORef variable (f x)

-- | Applies a function to the contents, and evaluates the result.
modifyIORef' :: IORef a -> (a -> a) -> IO ()
modifyIORef' variable f = readIORef variable >>= \x -> writeIORef variable $! f x

-- | Applies a function that gives the new contents and a result.
atomicModifyIORef :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef variable f = do
  old <- readIORef variable
  let outcome = f old
  writeIORef variable (fst outcome)
  (_, result) <- evaluate outcome
  return result

-- | Like 'atomicModifyIORef', but evaluates both the new contents and the result.
atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicModifyIORef' variable f =
  atomicModifyIORef variable (\old -> case f old of outcome@(!_, _) -> outcome) >>= evaluate

-- | Replaces the contents.
atomicWriteIORef :: IORef a -> a -> IO ()
atomicWriteIORef = writeIORef
