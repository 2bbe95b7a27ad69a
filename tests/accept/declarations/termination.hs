module Termination where

import Data.Kind (Type)

class Polykinded (a :: k)
class Plain (a :: Type)

-- The head is larger by its kind argument.
instance Plain a => Polykinded a
