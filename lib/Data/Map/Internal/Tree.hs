{-# LANGUAGE RoleAnnotations #-}

-- | The size-balanced search tree behind maps and sets, and the operations that keep it balanced.
--
-- It follows Adams, "Efficient sets: a balancing act": neither child of a node is more than three
-- times the size of the other, unless they hold a single entry between them. Nothing here compares
-- keys, and no other module rotates.
module Data.Map.Internal.Tree
  ( Map (..)
  , size
  , leaf
  , node
  , balanceLeft
  , balanceRight
  , balance
  , link
  , linkMaybe
  , glue
  , append
  , View (..)
  , viewLeast
  , viewGreatest
  , Builder (Start)
  , push
  , finish
  , balanced
  ) where

type role Map nominal representational

-- | A finite map from keys @k@ to values @a@.
data Map k a
  = -- | The number of entries, a key, its value, the smaller keys and the larger keys.
    Node !Int !k a !(Map k a) !(Map k a)
  | Empty

-- | /O(1)/. The number of entries.
size :: Map k a -> Int
size Empty = 0
size (Node count _ _ _ _) = count
{-# INLINE size #-}

-- | A tree of one entry.
leaf :: k -> a -> Map k a
leaf key value = Node 1 key value Empty Empty
{-# INLINE leaf #-}

-- | A node whose children are already in balance with each other.
node :: k -> a -> Map k a -> Map k a -> Map k a
node key value left right = Node (size left + size right + 1) key value left right
{-# INLINE node #-}

-- | Whether a tree of the first size is too big to be the sibling of one of the second size.
outweighs :: Int -> Int -> Bool
outweighs heavy light = heavy > 3 * light && heavy > 1
{-# INLINE outweighs #-}

-- | A node whose left child may be one step too heavy: it grew, or the right one shrank.
balanceLeft :: k -> a -> Map k a -> Map k a -> Map k a
balanceLeft key value left right
  | size left `outweighs` size right = rotateRight key value left right
  | otherwise = node key value left right
{-# INLINE balanceLeft #-}

-- | A node whose right child may be one step too heavy.
balanceRight :: k -> a -> Map k a -> Map k a -> Map k a
balanceRight key value left right
  | size right `outweighs` size left = rotateLeft key value left right
  | otherwise = node key value left right
{-# INLINE balanceRight #-}

-- | A node either of whose children may be one step too heavy.
balance :: k -> a -> Map k a -> Map k a -> Map k a
balance key value left right
  | size left `outweighs` size right = rotateRight key value left right
  | otherwise = balanceRight key value left right

-- | Moves weight from left to right: by a double rotation when the inner grandchild is the heavy
-- one, since a single rotation would only hand it to the other side.
rotateRight :: k -> a -> Map k a -> Map k a -> Map k a
rotateRight !key value left !right = case left of
  Node _ k v outer inner@(Node innerSize k' v' innerLeft innerRight)
    | innerSize < 2 * size outer -> node k v outer (node key value inner right)
    | otherwise -> node k' v' (node k v outer innerLeft) (node key value innerRight right)
  Node _ k v outer Empty -> node k v outer (node key value Empty right)
  Empty -> node key value Empty right

-- | The mirror image of 'rotateRight'.
rotateLeft :: k -> a -> Map k a -> Map k a -> Map k a
rotateLeft !key value !left right = case right of
  Node _ k v inner@(Node innerSize k' v' innerLeft innerRight) outer
    | innerSize < 2 * size outer -> node k v (node key value left inner) outer
    | otherwise -> node k' v' (node key value left innerLeft) (node k v innerRight outer)
  Node _ k v Empty outer -> node k v (node key value left Empty) outer
  Empty -> node key value left Empty

-- | Joins trees of any sizes around an entry whose key lies between theirs. It takes time
-- proportional to the difference of their heights.
link :: k -> a -> Map k a -> Map k a -> Map k a
link !key value !left !right
  | Node count k v l r <- right, count > 3 * size left = balanceLeft k v (link key value left l) r
  | Node count k v l r <- left, count > 3 * size right = balanceRight k v l (link key value r right)
  | otherwise = node key value left right

-- | 'link' if there is a value, and 'append' if not.
linkMaybe :: k -> Maybe a -> Map k a -> Map k a -> Map k a
linkMaybe key (Just value) left right = link key value left right
linkMaybe _ Nothing left right = append left right
{-# INLINE linkMaybe #-}

-- | Joins trees of any sizes, where every key of the first is below every key of the second.
append :: Map k a -> Map k a -> Map k a
append Empty right = right
append left Empty = left
append left@(Node leftSize lk lv ll lr) right@(Node rightSize rk rv rl rr)
  | rightSize > 3 * leftSize = balanceLeft rk rv (append left rl) rr
  | leftSize > 3 * rightSize = balanceRight lk lv ll (append lr right)
  | otherwise = glue left right

-- | Joins the children of a node that is being removed. The larger one gives up the new root.
glue :: Map k a -> Map k a -> Map k a
glue Empty right = right
glue left Empty = left
glue left@(Node leftSize lk lv ll lr) right@(Node rightSize rk rv rl rr)
  | leftSize > rightSize = case viewGreatest lk lv ll lr of View k v rest -> node k v rest right
  | otherwise = case viewLeast rk rv rl rr of View k v rest -> node k v left rest

-- | An entry taken out of a tree, and the rest of the tree.
data View k a = View !k a !(Map k a)

-- | Takes the least entry out of the node with these fields.
viewLeast :: k -> a -> Map k a -> Map k a -> View k a
viewLeast key value Empty right = View key value right
viewLeast key value (Node _ k v l r) right = case viewLeast k v l r of
  View least its left -> View least its (balanceRight key value left right)

-- | Takes the greatest entry out of the node with these fields.
viewGreatest :: k -> a -> Map k a -> Map k a -> View k a
viewGreatest key value left Empty = View key value left
viewGreatest key value left (Node _ k v l r) = case viewGreatest k v l r of
  View greatest its right -> View greatest its (balanceLeft key value left right)

-- | A tree being built in linear time from ascending keys: a stack of nodes that still lack their
-- right child. Their left children are perfect trees, which merge like the carries of a counter.
data Builder k a = Start | Waiting !k a !(Map k a) !(Builder k a)

-- | Adds an entry whose key is above all those so far.
push :: Builder k a -> k -> a -> Builder k a
push builder !key value = carry Empty builder
  where
    carry !right (Waiting k v left rest) | size left == size right = carry (node k v left right) rest
    carry right rest = Waiting key value right rest

-- | The tree of all the entries that were pushed.
finish :: Builder k a -> Map k a
finish = go Empty
  where
    go !right Start = right
    go right (Waiting key value left rest) = go (link key value left right) rest

-- | Whether every node records its size correctly and is in balance.
balanced :: Map k a -> Bool
balanced Empty = True
balanced (Node count _ _ left right) =
  count == size left + size right + 1
    && not (size left `outweighs` size right || size right `outweighs` size left)
    && balanced left
    && balanced right
