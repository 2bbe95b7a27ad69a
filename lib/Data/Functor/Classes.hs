-- | 'Eq', 'Ord', 'Show' and 'Read' for type constructors, given how to treat their elements.
--
-- The instances for the Prelude's types are with the classes, and the others are beside each type.
module Data.Functor.Classes (module Hfc.Lifted.Compare, module Hfc.Lifted.Read, module Hfc.Lifted.Show) where

import Hfc.Lifted.Compare
import Hfc.Lifted.Read
import Hfc.Lifted.Show
