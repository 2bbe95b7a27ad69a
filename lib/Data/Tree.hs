-- | Trees in which a node has any number of children.
module Data.Tree
  ( Tree (..)
  , Forest
  , foldTree
  , flatten
  , levels
  , leaves
  , drawTree
  , drawForest
  , unfoldTree
  , unfoldForest
  , unfoldTreeM
  , unfoldForestM
  , unfoldTreeM_BF
  , unfoldForestM_BF
  ) where

import Control.DeepSeq.Internal (NFData (..))
import Data.Foldable (toList)

-- | A label and the trees below it.
data Tree a = Node {rootLabel :: a, subForest :: [Tree a]}
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

-- | Several trees.
type Forest a = [Tree a]

instance Applicative Tree where
  pure x = Node x []
  Node f functions <*> tree@(Node x arguments) = Node (f x) (map (fmap f) arguments ++ map (<*> tree) functions)

instance Monad Tree where
  Node x children >>= f = case f x of Node y grafted -> Node y (grafted ++ map (>>= f) children)

instance NFData a => NFData (Tree a) where
  rnf (Node x children) = rnf x `seq` rnf children

-- | Combines each label with the results for its children.
foldTree :: (a -> [b] -> b) -> Tree a -> b
foldTree f (Node x children) = f x (map (foldTree f) children)

-- | The labels, each before those below it.
flatten :: Tree a -> [a]
flatten = toList

-- | The labels at each depth.
levels :: Tree a -> [[a]]
levels tree = map (map rootLabel) (takeWhile (not . null) (iterate (concatMap subForest) [tree]))

-- | The labels of the nodes without children, from left to right.
leaves :: Tree a -> [a]
leaves tree = go tree []
  where
    go (Node x []) rest = x : rest
    go (Node _ children) rest = foldr go rest children

-- | A picture of a tree, with its root at the top left.
drawTree :: Tree String -> String
drawTree = unlines . picture
  where
    picture (Node label children) = lines label ++ below children
    below [] = []
    below [child] = attach "`- " "   " child
    below (child : others) = attach "+- " "|  " child ++ below others
    attach first margin child = "|" : zipWith (++) (first : repeat margin) (picture child)

-- | Pictures of several trees, with a blank line after each.
drawForest :: [Tree String] -> String
drawForest = unlines . map drawTree

-- | Grows a tree from a seed, lazily. The function gives a label and the seeds of the children.
unfoldTree :: (b -> (a, [b])) -> b -> Tree a
unfoldTree grow seed = let (label, seeds) = grow seed in Node label (unfoldForest grow seeds)

-- | 'unfoldTree' for each seed.
unfoldForest :: (b -> (a, [b])) -> [b] -> [Tree a]
unfoldForest grow = map (unfoldTree grow)

-- | 'unfoldTree' with effects, which happen depth first.
unfoldTreeM :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM grow seed = do
  (label, seeds) <- grow seed
  Node label <$> unfoldForestM grow seeds

-- | 'unfoldTreeM' for each seed.
unfoldForestM :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM grow = mapM (unfoldTreeM grow)

-- | 'unfoldTree' with effects, which happen breadth first.
unfoldTreeM_BF :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM_BF grow seed = do
  (label, seeds) <- grow seed
  Node label <$> unfoldForestM_BF grow seeds

-- | 'unfoldForest' with effects, which happen breadth first.
unfoldForestM_BF :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM_BF _ [] = return []
unfoldForestM_BF grow seeds = do
  level <- mapM grow seeds
  share level <$> unfoldForestM_BF grow (concatMap snd level)
  where
    share [] _ = []
    share ((label, own) : others) trees = case splitAt (length own) trees of
      (children, rest) -> Node label children : share others rest
