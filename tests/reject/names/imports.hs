module Imports where

import Shapes (Shape (Square)) -- error
import Shapes (Circle) -- error
import Shapes (absent) -- error
import Shapes (Solid (..), Measured (..))
import Shapes hiding (Circle, origin, alsoAbsent)
import qualified Shapes as S (origin)
import Prelude hiding (Maybe)

abstract = Cube -- error
hidden = origin -- error
renamed = Shapes.origin -- error
unlisted = S.radius -- error
qualified = S.origin
constructorsRemain = Just ()
type Hidden = Maybe -- error
reportedAtTheImport = absent

instance Measured Solid where
  area _ = 0
  perimeter _ = 0 -- error

lookup = ()
ambiguous = lookup -- error
unambiguous = Imports.lookup
