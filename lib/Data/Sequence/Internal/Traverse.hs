-- | Visiting every item of a finger tree. Each function recurses into the middle with its argument
-- lifted from items to nodes of items.
module Data.Sequence.Internal.Traverse (foldrTree, foldlTree, foldlTree', mapTree, traverseTree, reverseTree) where

import Data.Sequence.Internal.Tree

-- | Folds from the right, lazily.
foldrTree :: (e -> r -> r) -> r -> Tree e -> r
foldrTree _ rest Nil = rest
foldrTree f rest (Single a) = f a rest
foldrTree f rest (Deep _ front middle back) = digit front (foldrTree group (digit back rest) middle)
  where
    digit (One a) z = f a z
    digit (Two a b) z = f a (f b z)
    digit (Three a b c) z = f a (f b (f c z))
    digit (Four a b c d) z = f a (f b (f c (f d z)))
    group (Node2 _ a b) z = f a (f b z)
    group (Node3 _ a b c) z = f a (f b (f c z))

-- | Folds from the left, lazily.
foldlTree :: (r -> e -> r) -> r -> Tree e -> r
foldlTree _ rest Nil = rest
foldlTree f rest (Single a) = f rest a
foldlTree f rest (Deep _ front middle back) =
  foldlDigit f (foldlTree (\z -> foldlDigit f z . nodeDigit) (foldlDigit f rest front) middle) back

-- | Folds from the left, evaluating each step.
foldlTree' :: (r -> e -> r) -> r -> Tree e -> r
foldlTree' _ !total Nil = total
foldlTree' f total (Single a) = f total a
foldlTree' f total (Deep _ front middle back) = digit (foldlTree' group (digit total front) middle) back
  where
    step !z item = f z item
    digit = foldlDigit step
    group z (Node2 _ a b) = z `step` a `step` b
    group z (Node3 _ a b c) = z `step` a `step` b `step` c

-- | Folds a digit from the left.
foldlDigit :: (r -> e -> r) -> r -> Digit e -> r
foldlDigit f z (One a) = z `f` a
foldlDigit f z (Two a b) = z `f` a `f` b
foldlDigit f z (Three a b c) = z `f` a `f` b `f` c
foldlDigit f z (Four a b c d) = z `f` a `f` b `f` c `f` d
{-# INLINE foldlDigit #-}

-- | Lazily replaces each item, given the position of its first element, with one of the same size.
mapTree :: Level e -> (Int -> e -> e') -> Int -> Tree e -> Tree e'
mapTree _ _ !_ Nil = Nil
mapTree _ f start (Single a) = Single (f start a)
mapTree level f start (Deep count front middle back) =
  Deep count (digit start front) (mapTree Nodes group middleStart middle) (digit backStart back)
  where
    !middleStart = start + digitSize level front
    !backStart = start + count - digitSize level back
    past i item = i + itemSize level item
    digit !i (One a) = One (f i a)
    digit i (Two a b) = let !j = past i a in Two (f i a) (f j b)
    digit i (Three a b c) = let !j = past i a; !k = past j b in Three (f i a) (f j b) (f k c)
    digit i (Four a b c d) = let !j = past i a; !k = past j b; !l = past k c in Four (f i a) (f j b) (f k c) (f l d)
    group !i (Node2 size a b) = let !j = past i a in Node2 size (f i a) (f j b)
    group i (Node3 size a b c) = let !j = past i a; !k = past j b in Node3 size (f i a) (f j b) (f k c)

-- | Replaces each item, with an effect, by one of the same size.
traverseTree :: Applicative f => (e -> f e') -> Tree e -> f (Tree e')
traverseTree _ Nil = pure Nil
traverseTree f (Single a) = Single <$> f a
traverseTree f (Deep count front middle back) =
  liftA2 (Deep count) (digit front) (traverseTree group middle) <*> digit back
  where
    digit (One a) = One <$> f a
    digit (Two a b) = liftA2 Two (f a) (f b)
    digit (Three a b c) = liftA2 Three (f a) (f b) <*> f c
    digit (Four a b c d) = liftA2 Four (f a) (f b) <*> f c <*> f d
    group (Node2 size a b) = liftA2 (Node2 size) (f a) (f b)
    group (Node3 size a b c) = liftA2 (Node3 size) (f a) (f b) <*> f c

-- | Lazily reverses a tree, given a way to reverse each item.
reverseTree :: (e -> e) -> Tree e -> Tree e
reverseTree _ Nil = Nil
reverseTree f (Single a) = Single (f a)
reverseTree f (Deep count front middle back) = Deep count (digit back) (reverseTree group middle) (digit front)
  where
    digit (One a) = One (f a)
    digit (Two a b) = Two (f b) (f a)
    digit (Three a b c) = Three (f c) (f b) (f a)
    digit (Four a b c d) = Four (f d) (f c) (f b) (f a)
    group (Node2 size a b) = Node2 size (f b) (f a)
    group (Node3 size a b c) = Node3 size (f c) (f b) (f a)
