-- | Evaluating a value fully, and not only to its outermost constructor.
module Control.DeepSeq
  ( NFData (..), deepseq, force, ($!!), (<$!!>), rwhnf, NFData1 (..), rnf1, NFData2 (..), rnf2
  ) where

import Control.Applicative (Const (..), ZipList)
import Control.DeepSeq.Internal
import Data.Functor.Identity (Identity)
import Data.IORef (IORef)
import Data.Int (Int16, Int32, Int64, Int8)
import Data.List.NonEmpty (NonEmpty)
import Data.Monoid qualified as Monoid
import Data.Ord (Down)
import Data.Proxy (Proxy)
import Data.Ratio (Ratio, denominator, numerator)
import Data.STRef (STRef)
import Data.Semigroup
import Data.Tuple (Solo)
import Data.Type.Equality ((:~:))
import Data.Void (Void)
import Data.Word (Word16, Word32, Word64, Word8)
import Hfc.CallStack (getCallStack)
import Hfc.Exception (MaskingState)
import Hfc.Typeable (TyCon, TypeRep)
import Hfc.Types (CallStack, SrcLoc (..))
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

-- | A definition of 'rnf'.
rnf1 :: (NFData1 f, NFData a) => f a -> ()
rnf1 = liftRnf rnf

-- | A definition of 'rnf'.
rnf2 :: (NFData2 p, NFData a, NFData b) => p a b -> ()
rnf2 = liftRnf2 rnf rnf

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
instance NFData MaskingState where rnf = rwhnf
instance NFData TyCon where rnf = rwhnf
instance NFData TypeRep where rnf = rwhnf
instance NFData (a :~: b) where rnf = rwhnf
instance NFData (Proxy a) where rnf = rwhnf
instance NFData (IORef a) where rnf = rwhnf
instance NFData (STRef s a) where rnf = rwhnf

instance NFData a => NFData (Identity a) where rnf = rnf1
instance NFData a => NFData (Solo a) where rnf = rnf1
instance NFData a => NFData (Down a) where rnf = rnf1
instance NFData a => NFData (ZipList a) where rnf = rnf1
instance NFData a => NFData (NonEmpty a) where rnf = rnf1
instance NFData a => NFData (Sum a) where rnf = rnf1
instance NFData a => NFData (Product a) where rnf = rnf1
instance NFData a => NFData (Dual a) where rnf = rnf1
instance NFData a => NFData (Min a) where rnf = rnf1
instance NFData a => NFData (Max a) where rnf = rnf1
instance NFData a => NFData (First a) where rnf = rnf1
instance NFData a => NFData (Last a) where rnf = rnf1
instance NFData a => NFData (Monoid.First a) where rnf = rnf1
instance NFData a => NFData (Monoid.Last a) where rnf = rnf1
instance NFData a => NFData (WrappedMonoid a) where rnf = rnf1
instance NFData a => NFData (Ratio a) where rnf = rnf1
instance NFData a => NFData (Const a b) where rnf (Const x) = rnf x

instance NFData ExitCode where
  rnf (ExitFailure code) = rnf code
  rnf ExitSuccess = ()

instance NFData CallStack where
  rnf = rnf . getCallStack

instance NFData SrcLoc where
  rnf (SrcLoc package home file line column endLine endColumn) =
    rnf (package, home, file, line, column, endLine, endColumn)

instance (NFData a, NFData b) => NFData (Arg a b) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData (a, b, c, d, e) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData (a, b, c, d, e, f) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) => NFData (a, b, c, d, e, f, g) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h)
  => NFData (a, b, c, d, e, f, g, h) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h, NFData i)
  => NFData (a, b, c, d, e, f, g, h, i) where
  rnf = rnf2

-- * Type constructors

instance NFData1 [] where liftRnf = rnfElements
instance NFData1 Maybe where liftRnf = rnfElements
instance NFData1 Identity where liftRnf = rnfElements
instance NFData1 Solo where liftRnf = rnfElements
instance NFData1 Down where liftRnf = rnfElements
instance NFData1 ZipList where liftRnf = rnfElements
instance NFData1 NonEmpty where liftRnf = rnfElements
instance NFData1 Sum where liftRnf = rnfElements
instance NFData1 Product where liftRnf = rnfElements
instance NFData1 Dual where liftRnf = rnfElements
instance NFData1 Min where liftRnf = rnfElements
instance NFData1 Max where liftRnf = rnfElements
instance NFData1 First where liftRnf = rnfElements
instance NFData1 Last where liftRnf = rnfElements
instance NFData1 Monoid.First where liftRnf = rnfElements
instance NFData1 Monoid.Last where liftRnf = rnfElements
instance NFData1 WrappedMonoid where liftRnf f = f . unwrapMonoid
instance NFData1 Ratio where liftRnf f ratio = f (numerator ratio) `seq` f (denominator ratio)
instance NFData1 Proxy where liftRnf _ = rwhnf
instance NFData1 IORef where liftRnf _ = rwhnf
instance NFData1 (STRef s) where liftRnf _ = rwhnf
instance NFData1 ((:~:) a) where liftRnf _ = rwhnf
instance NFData a => NFData1 (Const a) where liftRnf = liftRnf2 rnf
instance NFData a => NFData1 (Either a) where liftRnf = liftRnf2 rnf
instance NFData a => NFData1 (Arg a) where liftRnf = liftRnf2 rnf

instance NFData2 STRef where liftRnf2 _ _ = rwhnf
instance NFData2 (:~:) where liftRnf2 _ _ = rwhnf
instance NFData2 Const where liftRnf2 left _ = left . getConst
instance NFData2 Either where liftRnf2 = either
instance NFData2 Arg where liftRnf2 left right (Arg x y) = left x `seq` right y

instance NFData2 (,) where
  liftRnf2 left right (x, y) = left x `seq` right y

instance NFData a => NFData1 ((,) a) where
  liftRnf = liftRnf2 rnf

instance NFData a => NFData2 ((,,) a) where
  liftRnf2 left right (a, x, y) = rnf a `seq` left x `seq` right y

instance (NFData a, NFData b) => NFData1 ((,,) a b) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b) => NFData2 ((,,,) a b) where
  liftRnf2 left right (a, b, x, y) = rnf (a, b) `seq` left x `seq` right y

instance (NFData a, NFData b, NFData c) => NFData1 ((,,,) a b c) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c) => NFData2 ((,,,,) a b c) where
  liftRnf2 left right (a, b, c, x, y) = rnf (a, b, c) `seq` left x `seq` right y

instance (NFData a, NFData b, NFData c, NFData d) => NFData1 ((,,,,) a b c d) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d) => NFData2 ((,,,,,) a b c d) where
  liftRnf2 left right (a, b, c, d, x, y) = rnf (a, b, c, d) `seq` left x `seq` right y

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData1 ((,,,,,) a b c d e) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData2 ((,,,,,,) a b c d e) where
  liftRnf2 left right (a, b, c, d, e, x, y) = rnf (a, b, c, d, e) `seq` left x `seq` right y

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData1 ((,,,,,,) a b c d e f) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData2 ((,,,,,,,) a b c d e f) where
  liftRnf2 left right (a, b, c, d, e, f, x, y) = rnf (a, b, c, d, e, f) `seq` left x `seq` right y

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g)
  => NFData1 ((,,,,,,,) a b c d e f g) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g)
  => NFData2 ((,,,,,,,,) a b c d e f g) where
  liftRnf2 left right (a, b, c, d, e, f, g, x, y) = rnf (a, b, c, d, e, f, g) `seq` left x `seq` right y

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h)
  => NFData1 ((,,,,,,,,) a b c d e f g h) where
  liftRnf = liftRnf2 rnf
