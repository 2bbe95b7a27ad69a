{-# LANGUAGE ParallelListComp, RecordWildCards, RecursiveDo, ViewPatterns #-}
-- Which binding each name refers to.
module Main (main) where

import Data.List hiding (insert)
import qualified Data.List as L
import qualified Data.Char as L

data Config = Config { width, height :: Int, title :: String } deriving Show

insert :: Int
insert = 1

-- A library name that is newer than many programs gives way to the program's own.
unsnoc :: String
unsnoc = "mine"

area :: Config -> Int
area Config { width = w, .. } = w * height

resize :: Config -> Config
resize Config { title } = let width = 2; height = length title in Config { .. }

Config { title = heading, .. } `describe` prefix = prefix ++ heading ++ show width

applied :: (Int -> Int) -> Int -> Int
applied f (f -> n) = n

main :: IO ()
main = do
  let config = Config 3 4 "box"
  print (area config, resize config, config `describe` "a ")
  print (insert, Main.insert, L.insert 'b' "ac", L.toUpper 'a', sort "ba", unsnoc)
  let width = 9 in print config { width }
  x <- pure 1
  x <- pure (x + 1 :: Int)
  let evens = 0 : map succ odds
      odds = map succ evens :: [Int]
  print (x, take 3 odds, applied succ x, [(x, y) | x <- "ab", let z = x | y <- [x ..]])
  rec ones <- pure (1 : twos)
      let twos = 2 : ones :: [Int]
  print (take 3 ones)
  mdo a <- pure 'a'
      -- This statement is outside every recursive segment, so it may force `a`.
      print a
      bs <- pure (a : cs)
      cs <- pure ('c' : bs)
      putStrLn (take 4 bs)
