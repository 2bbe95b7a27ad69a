-- | Mutable variables in 'ST'.
module Data.STRef (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef, modifySTRef') where

import Hfc.ST

-- | Applies a function to the contents, lazily. Doing so many times without reading builds a chain of thunks.
modifySTRef :: STRef s a -> (a -> a) -> ST s ()
modifySTRef variable f = readSTRef variable >>= \x -> writeSTRef variable (f x)

-- | Applies a function to the contents, and evaluates the result.
modifySTRef' :: STRef s a -> (a -> a) -> ST s ()
modifySTRef' variable f = readSTRef variable >>= \x -> writeSTRef variable $! f x
