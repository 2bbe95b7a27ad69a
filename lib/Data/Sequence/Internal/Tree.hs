{-# LANGUAGE GADTs #-}

-- | The finger tree behind sequences, from Hinze and Paterson, "Finger trees: a simple
-- general-purpose data structure": its shape, its two ends, and concatenation.
--
-- The middle of a tree is lazy. That is what makes work at the ends take amortised constant time
-- even when old versions of a sequence are used again.
module Data.Sequence.Internal.Tree where

-- | A few items at each end, and between them a tree of groups of items.
data Tree e
  = Nil
  | Single e
  | -- | The first field counts the elements of the sequence, however deep they lie.
    Deep !Int !(Digit e) (Tree (Node e)) !(Digit e)

-- | The items at one end of a tree.
data Digit e = One e | Two e e | Three e e e | Four e e e e

-- | A group of items, and the number of elements in it.
data Node e = Node2 !Int e e | Node3 !Int e e e

-- | What the items of a tree are: elements at the top, and nodes everywhere below. Passing this
-- instead of a class dictionary lets one first-order function serve every depth.
data Level e where
  Elements :: Level e
  Nodes :: Level (Node e)

-- * Sizes

-- | The number of elements in an item.
itemSize :: Level e -> e -> Int
itemSize Elements _ = 1
itemSize Nodes (Node2 count _ _) = count
itemSize Nodes (Node3 count _ _ _) = count
{-# INLINE itemSize #-}

-- | The number of elements in a digit.
digitSize :: Level e -> Digit e -> Int
digitSize level digit = case digit of
  One a -> size a
  Two a b -> size a + size b
  Three a b c -> size a + size b + size c
  Four a b c d -> size a + size b + size c + size d
  where
    size = itemSize level

-- | The number of elements in a tree.
treeSize :: Level e -> Tree e -> Int
treeSize _ Nil = 0
treeSize level (Single a) = itemSize level a
treeSize _ (Deep count _ _ _) = count
{-# INLINE treeSize #-}

-- * Building blocks

-- | A node of two items.
node2 :: Level e -> e -> e -> Node e
node2 level a b = Node2 (itemSize level a + itemSize level b) a b

-- | A node of three items.
node3 :: Level e -> e -> e -> e -> Node e
node3 level a b c = Node3 (itemSize level a + itemSize level b + itemSize level c) a b c

-- | A tree with two ends. This evaluates the middle, for its size.
deep :: Level e -> Digit e -> Tree (Node e) -> Digit e -> Tree e
deep level front middle back =
  Deep (digitSize level front + treeSize Nodes middle + digitSize level back) front middle back

-- | The items of a node.
nodeDigit :: Node e -> Digit e
nodeDigit (Node2 _ a b) = Two a b
nodeDigit (Node3 _ a b c) = Three a b c

-- | The tree of a digit's items, which hold so many elements.
digitTree :: Int -> Digit e -> Tree e
digitTree !_ (One a) = Single a
digitTree count (Two a b) = Deep count (One a) Nil (One b)
digitTree count (Three a b c) = Deep count (Two a b) Nil (One c)
digitTree count (Four a b c d) = Deep count (Two a b) Nil (Two c d)

-- | Puts a digit's items in front of a list.
digitOnto :: Digit e -> [e] -> [e]
digitOnto (One a) rest = a : rest
digitOnto (Two a b) rest = a : b : rest
digitOnto (Three a b c) rest = a : b : c : rest
digitOnto (Four a b c d) rest = a : b : c : d : rest

-- * The ends

-- | Adds an item at the front. A full digit sends three items down, after evaluating the old
-- middle so that suspensions cannot pile up.
cons :: Level e -> e -> Tree e -> Tree e
cons _ a Nil = Single a
cons level a (Single b) = Deep (itemSize level a + itemSize level b) (One a) Nil (One b)
cons level a (Deep count front middle back) = case front of
  One b -> Deep total (Two a b) middle back
  Two b c -> Deep total (Three a b c) middle back
  Three b c d -> Deep total (Four a b c d) middle back
  Four b c d e -> let !group = node3 level c d e in middle `seq` Deep total (Two a b) (cons Nodes group middle) back
  where
    !total = count + itemSize level a

-- | Adds an item at the back.
snoc :: Level e -> Tree e -> e -> Tree e
snoc _ Nil z = Single z
snoc level (Single y) z = Deep (itemSize level y + itemSize level z) (One y) Nil (One z)
snoc level (Deep count front middle back) z = case back of
  One y -> Deep total front middle (Two y z)
  Two x y -> Deep total front middle (Three x y z)
  Three w x y -> Deep total front middle (Four w x y z)
  Four v w x y -> let !group = node3 level v w x in middle `seq` Deep total front (snoc Nodes middle group) (Two y z)
  where
    !total = count + itemSize level z

-- | The first item of a digit.
digitFirst :: Digit e -> (e -> r) -> r
digitFirst digit use = case digit of
  One a -> use a
  Two a _ -> use a
  Three a _ _ -> use a
  Four a _ _ _ -> use a
{-# INLINE digitFirst #-}

-- | The last item of a digit.
digitLast :: Digit e -> (e -> r) -> r
digitLast digit use = case digit of
  One z -> use z
  Two _ z -> use z
  Three _ _ z -> use z
  Four _ _ _ z -> use z
{-# INLINE digitLast #-}

-- | Continues with the first item of a tree, if there is one.
withFirst :: Tree e -> r -> (e -> r) -> r
withFirst Nil none _ = none
withFirst (Single a) _ use = use a
withFirst (Deep _ front _ _) _ use = digitFirst front use
{-# INLINE withFirst #-}

-- | Continues with the last item of a tree, if there is one.
withLast :: Tree e -> r -> (e -> r) -> r
withLast Nil none _ = none
withLast (Single z) _ use = use z
withLast (Deep _ _ _ back) _ use = digitLast back use
{-# INLINE withLast #-}

-- | Removes the first item, if there is one.
dropFirst :: Level e -> Tree e -> Tree e
dropFirst level (Deep count front middle back) = case front of
  One a -> refillFront (count - itemSize level a) middle back
  Two a b -> Deep (count - itemSize level a) (One b) middle back
  Three a b c -> Deep (count - itemSize level a) (Two b c) middle back
  Four a b c d -> Deep (count - itemSize level a) (Three b c d) middle back
dropFirst _ _ = Nil

-- | Removes the last item, if there is one.
dropLast :: Level e -> Tree e -> Tree e
dropLast level (Deep count front middle back) = case back of
  One z -> refillBack (count - itemSize level z) front middle
  Two y z -> Deep (count - itemSize level z) front middle (One y)
  Three x y z -> Deep (count - itemSize level z) front middle (Two x y)
  Four w x y z -> Deep (count - itemSize level z) front middle (Three w x y)
dropLast _ _ = Nil

-- | A tree of the given size that has lost its front digit, and takes a new one from the middle.
refillFront :: Int -> Tree (Node e) -> Digit e -> Tree e
refillFront !count middle !back =
  withFirst middle (digitTree count back) (\group -> Deep count (nodeDigit group) (dropFirst Nodes middle) back)

-- | A tree of the given size that has lost its back digit, and takes a new one from the middle.
refillBack :: Int -> Digit e -> Tree (Node e) -> Tree e
refillBack !count !front middle =
  withLast middle (digitTree count front) (\group -> Deep count front (dropLast Nodes middle) (nodeDigit group))

-- * Concatenation

-- | Joins two trees with a few items between them.
append :: Level e -> Tree e -> [e] -> Tree e -> Tree e
append level Nil between right = foldr (cons level) right between
append level left between Nil = foldl' (snoc level) left between
append level (Single a) between right = cons level a (append level Nil between right)
append level left between (Single z) = snoc level (append level left between Nil) z
append level (Deep _ front leftMiddle leftBack) between (Deep _ rightFront rightMiddle back) =
  deep level front (append Nodes leftMiddle inner rightMiddle) back
  where
    !inner = groups level (digitOnto leftBack (between ++ digitOnto rightFront []))

-- | Gathers at least two items into evaluated nodes. No case leaves exactly one over.
groups :: Level e -> [e] -> [Node e]
groups level items = case items of
  [a, b] -> node2 level a b `before` []
  [a, b, c, d] -> node2 level a b `before` groups level [c, d]
  a : b : c : rest -> node3 level a b c `before` groups level rest
  _ -> []
  where
    before !group !rest = group : rest

-- | A tree of so many copies of an item, in logarithmic time and space: its nodes are shared.
copies :: Level e -> Int -> e -> Tree e
copies level count x
  | count <= 0 = Nil
  | count == 1 = Single x
  | otherwise = Deep (count * itemSize level x) front (copies Nodes inner (node3 level x x x)) (One x)
  where
    (inner, over) = (count - 2) `quotRem` 3
    front = case over of
      0 -> One x
      1 -> Two x x
      _ -> Three x x x
