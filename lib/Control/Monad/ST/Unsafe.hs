-- | Operations that can break the guarantees of 'ST'.
module Control.Monad.ST.Unsafe (unsafeInterleaveST, unsafeIOToST, unsafeSTToIO) where

import Hfc.ST
