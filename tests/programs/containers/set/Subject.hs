module Subject (module Data.Set, module Subject) where

import Data.Set
import Prelude (Bool, Int)

type Numbers = Set Int

wellFormed :: Numbers -> Bool
wellFormed = valid
