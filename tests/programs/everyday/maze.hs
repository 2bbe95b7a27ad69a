{-# LANGUAGE RecordWildCards, LambdaCase, MultiWayIf #-}
-- A puzzle solver in the usual style: a grid from standard input, breadth-first search and Dijkstra.
module Main where

import           Data.Array.Unboxed
import           Data.Char       (digitToInt, isDigit)
import           Data.Foldable   (foldl', for_)
import           Data.Map.Strict (Map)
import qualified Data.Map.Strict as M
import           Data.Maybe
import           Data.Sequence   (Seq (..), (|>))
import qualified Data.Sequence   as Seq
import qualified Data.Set        as S
import           Text.Printf

data V2 a = V2 !a !a deriving (Eq, Ord, Show, Ix, Functor, Foldable)
instance Num a => Num (V2 a) where
  V2 a b + V2 c d = V2 (a+c) (b+d)
  V2 a b * V2 c d = V2 (a*c) (b*d)
  negate = fmap negate; abs = fmap abs; signum = fmap signum
  fromInteger n = V2 (fromInteger n) (fromInteger n)

data Dir = N | E | S | W deriving (Eq, Ord, Enum, Bounded, Show)
data Maze = Maze { grid :: UArray (V2 Int) Char, start, goal :: V2 Int }

delta = \case { N -> V2 (-1) 0; S -> V2 1 0; E -> V2 0 1; W -> V2 0 (-1) }

parse :: String -> Maze
parse s = Maze{..}
  where rows@(r:_) = lines s
        grid = listArray (0, V2 (length rows) (length r) - 1) $ concat rows
        [start, goal] = [ p | c <- "SG", (p, c') <- assocs grid, c == c' ]

neighbours Maze{..} p = [ (d, q) | d <- [minBound ..], let q = p + delta d
                                 , inRange (bounds grid) q, grid ! q /= '#' ]

bfs :: Maze -> Map (V2 Int) [Dir]
bfs m = go (Seq.singleton (start m, [])) M.empty where
  go Empty seen = seen
  go ((p, path) :<| q) seen
    | p `M.member` seen = go q seen
    | otherwise = go (foldl' (|>) q [(n, d:path) | (d, n) <- neighbours m p]) (M.insert p path seen)

dijkstra m@Maze{goal = target, ..} = go (S.singleton (0, start)) mempty
  where
    go frontier done = do
      ((d, p), rest) <- S.minView frontier
      if | p == target     -> pure d
         | S.member p done -> go rest done
         | otherwise       -> go (rest <> S.fromList [(d + cost (grid ! q), q) | (_, q) <- neighbours m p])
                                 (S.insert p done)
    cost c | isDigit c = digitToInt c
           | otherwise = 1

main = do
  maze <- parse <$> getContents
  let paths = bfs maze
  for_ (M.lookup (goal maze) paths) $ \p -> do
    printf "Part 1: %d (%s)\n" (length p) (concatMap show $ reverse p)
  printf "Part 2: %d\n" . fromJust $ dijkstra maze
  print $ M.toList $ M.fromListWith (+) [ (sum (abs (p - start maze)) `div` 4, 1) | p <- M.keys paths ]
