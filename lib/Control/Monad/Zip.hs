-- | Monads whose values can be paired by position.
module Control.Monad.Zip (MonadZip (..)) where

import Control.Monad.Zip.Internal
import Data.Functor.Identity
import Data.List.NonEmpty (NonEmpty)
import Data.List.NonEmpty qualified as NonEmpty
import Data.Monoid
import Data.Ord (Down)
import Data.Proxy
import Data.Tuple (Solo)

instance MonadZip [] where
  mzipWith = zipWith
  munzip = unzip

instance MonadZip NonEmpty where
  mzipWith = NonEmpty.zipWith

-- These hold at most one value.
instance MonadZip Maybe where mzipWith = liftA2
instance MonadZip Identity where mzipWith = liftA2
instance MonadZip Solo where mzipWith = liftA2
instance MonadZip Proxy where mzipWith = liftA2
instance MonadZip Down where mzipWith = liftA2
instance MonadZip Dual where mzipWith = liftA2
instance MonadZip Sum where mzipWith = liftA2
instance MonadZip Product where mzipWith = liftA2
instance MonadZip First where mzipWith = liftA2
instance MonadZip Last where mzipWith = liftA2

instance MonadZip f => MonadZip (Alt f) where
  mzipWith f (Alt x) (Alt y) = Alt (mzipWith f x y)
