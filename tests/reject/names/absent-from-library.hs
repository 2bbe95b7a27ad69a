-- exit: 3
-- Names that GHC's libraries have are gaps in hfc, not the user's errors.
module Absent where

import Data.Type.Equality
import System.IO (utf16)

same :: a :~~: a
same = undefined
