-- | Evaluating a value fully, and not only to its outermost constructor.
module Control.DeepSeq (NFData (..), deepseq, force, ($!!), (<$!!>), rwhnf) where

import Control.Applicative (Const (..), ZipList (..))
import Control.DeepSeq.Internal
import Data.Functor.Identity (Identity (..))
import Data.IORef (IORef)
import Data.Int (Int16, Int32, Int64, Int8)
import Data.List.NonEmpty (NonEmpty (..))
import Data.Monoid qualified as Monoid
import Data.Ord (Down (..))
import Data.Proxy (Proxy)
import Data.Ratio (Ratio, denominator, numerator)
import Data.STRef (STRef)
import Data.Semigroup
import Data.Void (Void)
import Data.Word (Word16, Word32, Word64, Word8)
import Numeric.Natural (Natural)
import System.Exit (ExitCode (..))

infixr 0 `deepseq`, $!!
infixl 4 <$!!>

-- | Evaluates the first argument fully, and gives the second.
deepseq :: NFData a => a -> b -> b
deepseq x y = rnf x `seq` y

-- | The argument, which is evaluated fully as soon as it is evaluated at all.
force :: NFData a => a -> a
force x = x `deepseq` x

-- | Applies a function to a fully evaluated argument.
($!!) :: NFData a => (a -> b) -> a -> b
f $!! x = x `deepseq` f x

-- | Maps over an action, evaluating the new result fully before going on.
(<$!!>) :: (Monad m, NFData b) => (a -> b) -> m a -> m b
f <$!!> action = action >>= \x -> return $!! f x

instance NFData Int8 where rnf = rwhnf
instance NFData Int16 where rnf = rwhnf
instance NFData Int32 where rnf = rwhnf
instance NFData Int64 where rnf = rwhnf
instance NFData Word8 where rnf = rwhnf
instance NFData Word16 where rnf = rwhnf
instance NFData Word32 where rnf = rwhnf
instance NFData Word64 where rnf = rwhnf
instance NFData Natural where rnf = rwhnf
instance NFData Void where rnf = rwhnf
instance NFData All where rnf = rwhnf
instance NFData Any where rnf = rwhnf
instance NFData (Proxy a) where rnf = rwhnf
instance NFData (IORef a) where rnf = rwhnf
instance NFData (STRef s a) where rnf = rwhnf

instance NFData a => NFData (Identity a) where rnf (Identity x) = rnf x
instance NFData a => NFData (Down a) where rnf (Down x) = rnf x
instance NFData a => NFData (ZipList a) where rnf (ZipList x) = rnf x
instance NFData a => NFData (Sum a) where rnf (Sum x) = rnf x
instance NFData a => NFData (Product a) where rnf (Product x) = rnf x
instance NFData a => NFData (Dual a) where rnf (Dual x) = rnf x
instance NFData a => NFData (Min a) where rnf (Min x) = rnf x
instance NFData a => NFData (Max a) where rnf (Max x) = rnf x
instance NFData a => NFData (First a) where rnf (First x) = rnf x
instance NFData a => NFData (Last a) where rnf (Last x) = rnf x
instance NFData a => NFData (Monoid.First a) where rnf (Monoid.First x) = rnf x
instance NFData a => NFData (Monoid.Last a) where rnf (Monoid.Last x) = rnf x
instance NFData a => NFData (Const a b) where rnf (Const x) = rnf x

instance NFData ExitCode where
  rnf (ExitFailure code) = rnf code
  rnf ExitSuccess = ()

instance NFData a => NFData (NonEmpty a) where
  rnf (x :| rest) = rnf x `seq` rnf rest

instance NFData a => NFData (Ratio a) where
  rnf ratio = rnf (numerator ratio) `seq` rnf (denominator ratio)

instance (NFData a, NFData b) => NFData (Arg a b) where
  rnf (Arg x y) = rnf x `seq` rnf y

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData (a, b, c, d, e) where
  rnf (a, b, c, d, e) = rnf a `seq` rnf b `seq` rnf c `seq` rnf d `seq` rnf e

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData (a, b, c, d, e, f) where
  rnf (a, b, c, d, e, f) = rnf a `seq` rnf b `seq` rnf c `seq` rnf d `seq` rnf e `seq` rnf f

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) => NFData (a, b, c, d, e, f, g) where
  rnf (a, b, c, d, e, f, g) = rnf a `seq` rnf b `seq` rnf c `seq` rnf d `seq` rnf e `seq` rnf f `seq` rnf g

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h)
  => NFData (a, b, c, d, e, f, g, h) where
  rnf (a, b, c, d, e, f, g, h) =
    rnf a `seq` rnf b `seq` rnf c `seq` rnf d `seq` rnf e `seq` rnf f `seq` rnf g `seq` rnf h

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h, NFData i)
  => NFData (a, b, c, d, e, f, g, h, i) where
  rnf (a, b, c, d, e, f, g, h, i) =
    rnf a `seq` rnf b `seq` rnf c `seq` rnf d `seq` rnf e `seq` rnf f `seq` rnf g `seq` rnf h `seq` rnf i
