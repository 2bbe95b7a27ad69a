-- | Mutable variables in the lazy 'ST'.
module Data.STRef.Lazy (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef) where

import Control.Monad.ST.Lazy
import Data.STRef (STRef)
import Data.STRef qualified as Strict

-- | A new variable.
newSTRef :: a -> ST s (STRef s a)
newSTRef = strictToLazyST . Strict.newSTRef

-- | The contents of a variable.
readSTRef :: STRef s a -> ST s a
readSTRef = strictToLazyST . Strict.readSTRef

-- | Replaces the contents of a variable.
writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef variable = strictToLazyST . Strict.writeSTRef variable

-- | Applies a function to the contents.
modifySTRef :: STRef s a -> (a -> a) -> ST s ()
modifySTRef variable = strictToLazyST . Strict.modifySTRef variable
