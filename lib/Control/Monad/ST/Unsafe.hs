-- | Operations that can break the guarantees of 'ST'.
module Control.Monad.ST.Unsafe (unsafeInterleaveST, unsafeDupableInterleaveST, unsafeIOToST, unsafeSTToIO) where

import Hfc.ST

-- | The same as 'unsafeInterleaveST', since there is one thread.
unsafeDupableInterleaveST :: ST s a -> ST s a
unsafeDupableInterleaveST = unsafeInterleaveST
