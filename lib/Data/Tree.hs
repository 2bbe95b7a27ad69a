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

import Control.DeepSeq.Internal
import Control.Monad.Zip.Internal
import Data.Foldable (toList)
import Data.Functor.Classes
import Hfc.Fix
import Hfc.Read (expectP, parens)
import Hfc.Read.Lexer (Lexeme (..))
import Hfc.Read.Precedence (prec, reset)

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

-- | Each label is the fixed point for its own place in the tree.
instance MonadFix Tree where
  mfix f = case fix (f . rootLabel) of
    Node x children -> Node x [mfix ((!! position) . subForest . f) | (position, _) <- zip [0 ..] children]

instance MonadZip Tree where
  mzipWith f (Node x xs) (Node y ys) = Node (f x y) (zipWith (mzipWith f) xs ys)

instance NFData a => NFData (Tree a) where
  rnf = liftRnf rnf

instance NFData1 Tree where
  liftRnf force = go
    where
      go (Node x children) = force x `seq` rnfElements go children

instance Eq1 Tree where
  liftEq same (Node x xs) (Node y ys) = same x y && liftEq (liftEq same) xs ys

instance Ord1 Tree where
  liftCompare order (Node x xs) (Node y ys) = order x y <> liftCompare (liftCompare order) xs ys

instance Show1 Tree where
  liftShowsPrec one list precedence (Node x children) = showParen (precedence > 10) $
    showString "Node {rootLabel = " . one 0 x . showString ", subForest = " . liftShowList one list children
      . showChar '}'

instance Read1 Tree where
  liftReadPrec one list = parens $ prec 11 $ do
    x <- mapM_ expectP [Ident "Node", Punc "{", Ident "rootLabel", Punc "="] >> reset one
    children <- mapM_ expectP [Punc ",", Ident "subForest", Punc "="] >> liftReadListPrec one list
    Node x children <$ expectP (Punc "}")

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
