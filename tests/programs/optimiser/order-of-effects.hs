-- An argument that is certain to be needed is still not evaluated before an effect that comes first.
import Control.Exception (ErrorCall (..), catch, evaluate, throwIO)
import Data.IORef (IORef, newIORef, readIORef, writeIORef)

{-# NOINLINE announce #-}
announce :: Int -> IO Int
announce x = putStrLn "before" >> (pure $! x + 1)

{-# NOINLINE record #-}
record :: IORef Bool -> Int -> IO Int
record flag x = writeIORef flag True >> (pure $! x + 1)

{-# NOINLINE refuse #-}
refuse :: Bool -> Int -> IO Int
refuse bad x = if bad then throwIO (ErrorCall "refused") else pure $! x + 1

{-# NOINLINE inOrder #-}
inOrder :: Int -> Int -> IO Int
inOrder x y = evaluate x >> (pure $! y + 1)

attempt :: IO Int -> IO ()
attempt action = (action >>= print) `catch` \(ErrorCall message) -> putStrLn message

main :: IO ()
main = do
  attempt (announce (error "argument"))
  flag <- newIORef False
  attempt (record flag (error "argument"))
  readIORef flag >>= print
  attempt (refuse True (error "argument"))
  attempt (inOrder (error "first") (error "second"))
