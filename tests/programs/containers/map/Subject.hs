module Subject (module Data.Map.Strict, module Subject) where

import Data.Map.Lazy qualified as Lazy
import Data.Map.Strict
import Data.Set qualified as Set
import Prelude (Bool, Int)

type Table = Map Int Int

wellFormed :: Table -> Bool
wellFormed = valid

keySet :: [Int] -> Set.Set Int
keySet = Set.fromList

lazyInsert :: Int -> Int -> Table -> Table
lazyInsert = Lazy.insert

lazyMap :: (Int -> Int) -> Table -> Table
lazyMap = Lazy.map

lazyUnionWith :: (Int -> Int -> Int) -> Table -> Table -> Table
lazyUnionWith = Lazy.unionWith
