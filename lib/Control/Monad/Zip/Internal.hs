-- | The class of "Control.Monad.Zip" alone, for the modules that only give it an instance.
module Control.Monad.Zip.Internal (MonadZip (..)) where

-- | Monads with something like 'zip'.
class Monad m => MonadZip m where
  mzip :: m a -> m b -> m (a, b)
  mzip = mzipWith (,)

  mzipWith :: (a -> b -> c) -> m a -> m b -> m c
  mzipWith f xs ys = fmap (uncurry f) (mzip xs ys)

  munzip :: m (a, b) -> (m a, m b)
  munzip pairs = (fmap fst pairs, fmap snd pairs)

  {-# MINIMAL mzip | mzipWith #-}
