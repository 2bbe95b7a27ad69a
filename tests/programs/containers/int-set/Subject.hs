module Subject (module Data.IntSet, module Subject) where

import Data.IntSet
import Prelude (Bool, (==))

type Numbers = IntSet

wellFormed :: Numbers -> Bool
wellFormed set = set == foldr insert empty set
