-- | Going round the type checker.
module Unsafe.Coerce (unsafeCoerce) where

import Hfc.IO
