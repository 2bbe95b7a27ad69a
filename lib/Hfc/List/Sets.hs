-- | Lists as sets. With only equality to go on, most of these take quadratic time.
module Hfc.List.Sets
  ( nub, nubBy, delete, deleteBy, (\\), deleteFirstsBy, union, unionBy, intersect, intersectBy
  ) where

infix 5 \\

-- | Keeps the first occurrence of each element.
nub :: Eq a => [a] -> [a]
nub = nubBy (==)

-- | 'nub' with a given equality, which receives the earlier element first.
nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same = go []
  where
    go _ [] = []
    go seen (x : xs) = if any (`same` x) seen then go seen xs else x : go (x : seen) xs

-- | Removes the first occurrence of a value.
delete :: Eq a => a -> [a] -> [a]
delete = deleteBy (==)

-- | 'delete' with a given equality.
deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _ _ [] = []
deleteBy same x (y : ys) = if same x y then ys else y : deleteBy same x ys

-- | Removes from the first list one occurrence of each element of the second.
(\\) :: Eq a => [a] -> [a] -> [a]
(\\) = deleteFirstsBy (==)

-- | '\\' with a given equality.
deleteFirstsBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy same = go
  where
    -- Each element cancels the first unused one that matches it. That makes the same comparisons as deleting the
    -- unwanted elements one at a time, without a copy of the list for each.
    go xs [] = xs
    go [] _ = []
    go (x : xs) unwanted = search 0 unwanted
      where
        search !_ [] = x : go xs unwanted
        search skipped (y : ys) = if same y x then go xs (take skipped unwanted ++ ys) else search (skipped + 1) ys

-- | The first list, followed by the new elements of the second.
union :: Eq a => [a] -> [a] -> [a]
union = unionBy (==)

-- | 'union' with a given equality.
unionBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs

-- | The elements of the first list that are also in the second.
intersect :: Eq a => [a] -> [a] -> [a]
intersect = intersectBy (==)

-- | 'intersect' with a given equality.
intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
intersectBy same xs ys
  | null xs || null ys = []
  | otherwise = filter (\x -> any (same x) ys) xs
