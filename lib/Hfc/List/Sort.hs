-- | Sorting, by a lazy bottom-up merge of the runs that are already in order.
--
-- It is stable, takes linear time on sorted or reversed input, and gives the first @k@ of @n@ elements
-- in time @n + k log n@.
module Hfc.List.Sort (sort, sortBy, sortOn, insert, insertBy) where

-- | The elements in ascending order. Equal ones keep their order.
sort :: Ord a => [a] -> [a]
sort xs = sortBy compare xs

-- | 'sort' with a given comparison.
sortBy :: forall a. (a -> a -> Ordering) -> [a] -> [a]
sortBy order list = mergeRuns (runs list)
  where
    after :: a -> a -> Bool
    after x y = case order x y of GT -> True; _ -> False

    runs :: [a] -> [[a]]
    runs (x : y : rest) = if x `after` y then falling y [x] rest else rising y [x] rest
    runs short = [short]

    -- Both take the latest element of the run, and the ones before it, latest first.
    falling, rising :: a -> [a] -> [a] -> [[a]]
    falling x before (y : rest) | x `after` y = falling y (x : before) rest
    falling x before rest = (x : before) : runs rest
    rising x before (y : rest) | not (x `after` y) = rising y (x : before) rest
    rising x before rest = let !run = foldl' (flip (:)) [x] before in run : runs rest

    mergeRuns :: [[a]] -> [a]
    mergeRuns [run] = run
    mergeRuns several = mergeRuns (pairwise several)

    pairwise :: [[a]] -> [[a]]
    pairwise (xs : ys : rest) = let !merged = merge xs ys in merged : pairwise rest
    pairwise short = short

    merge :: [a] -> [a] -> [a]
    merge left@(x : xs) right@(y : ys) = if x `after` y then y : merge left ys else x : merge xs right
    merge [] right = right
    merge left [] = left

-- | Sorts by a key, which is computed once for each element.
sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn _ [x] = [x]
sortOn key xs = map snd (sortBy (\a b -> compare (fst a) (fst b)) [(k, x) | x <- xs, let !k = key x])

-- | Inserts a value before the first element that is not smaller.
insert :: Ord a => a -> [a] -> [a]
insert = insertBy compare

-- | 'insert' with a given comparison.
insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy order x (y : ys) | GT <- order x y = y : insertBy order x ys
insertBy _ x ys = x : ys
