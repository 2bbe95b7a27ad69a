module Subject (module Data.IntMap.Strict, module Subject) where

import Data.IntMap.Lazy qualified as Lazy
import Data.IntMap.Strict
import Data.IntSet qualified as Set
import Prelude (Bool, Int, (==))

type Table = IntMap Int

wellFormed :: Table -> Bool
wellFormed table = table == foldrWithKey insert empty table

keySet :: [Int] -> Set.IntSet
keySet = Set.fromList

lazyInsert :: Int -> Int -> Table -> Table
lazyInsert = Lazy.insert

lazyMap :: (Int -> Int) -> Table -> Table
lazyMap = Lazy.map

lazyUnionWith :: (Int -> Int -> Int) -> Table -> Table -> Table
lazyUnionWith = Lazy.unionWith
