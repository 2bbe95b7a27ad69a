-- | Recursion through the results of actions, which is what @mdo@ and @rec@ stand for.
module Hfc.Fix (MonadFix (..), fix, fixIO, fixThrowing) where

import Hfc.Exception
import Hfc.IO
import Hfc.Monoid (NonEmpty (..))

-- | The least value that the function leaves unchanged. It is recursion without a name.
fix :: (a -> a) -> a
fix f = let x = f x in x
{-# INLINE fix #-}

-- | Monads in which an action can use its own result, lazily.
class Monad m => MonadFix m where
  -- | Performs the action once, with its eventual result as its argument.
  mfix :: (a -> m a) -> m a

-- | The result of 'fixIO' was needed before its action had finished.
data FixIOException = FixIOException

instance Show FixIOException where
  show FixIOException = "cyclic evaluation in fixIO"

instance Exception FixIOException

-- | 'mfix' for 'IO'.
fixIO :: (a -> IO a) -> IO a
fixIO = fixThrowing FixIOException

-- | Gives an action its own result, which throws the exception if it is needed too early.
fixThrowing :: Exception e => e -> (a -> IO a) -> IO a
fixThrowing tooEarly action = do
  slot <- newIORef (throw tooEarly)
  result <- unsafeInterleaveIO (readIORef slot) >>= action
  writeIORef slot result
  return result

instance MonadFix IO where
  mfix = fixIO

instance MonadFix Maybe where
  mfix f = fix (f . maybe (errorWithoutStackTrace "mfix Maybe: Nothing") id)

instance MonadFix (Either e) where
  mfix f = fix (f . either (\_ -> errorWithoutStackTrace "mfix Either: Left") id)

instance MonadFix [] where
  mfix f = case fix (f . head) of
    [] -> []
    x : _ -> x : mfix (drop 1 . f)

instance MonadFix NonEmpty where
  mfix f = case fix (\ ~(x :| _) -> f x) of ~(x :| _) -> x :| mfix (\y -> case f y of _ :| ys -> ys)

instance MonadFix ((->) r) where
  mfix f r = fix (\x -> f x r)

instance Monoid a => MonadFix ((,) a) where
  mfix f = fix (f . snd)
