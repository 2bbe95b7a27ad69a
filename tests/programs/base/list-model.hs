-- The functions of Data.List against naive definitions, and the exact order of those that enumerate.
import Check
import Data.List
import Data.Maybe (listToMaybe)
import Data.Ord (comparing)

lists :: [[Int]]
lists = [map (fromIntegral . (`mod` 5)) (take (fromIntegral (seed `mod` 9)) (randoms seed)) | seed <- [1 .. 45]]

pairs :: [([Int], [Int])]
pairs = [(xs, ys) | xs <- lists, ys <- lists]

main :: IO ()
main = do
  property "stable sort" [zip (concat (take n lists)) [0 :: Int ..] | n <- [0 .. 45]] $ \xs ->
    sortBy (comparing fst) xs == foldr (insertBy (comparing fst)) [] xs && sortOn fst xs == sort xs
  property "affixes" pairs $ \(xs, ys) ->
    isPrefixOf xs ys == (xs `elem` inits ys) && isSuffixOf xs ys == (xs `elem` tails ys)
      && isInfixOf xs ys == (xs `elem` concatMap inits (tails ys)) && isSubsequenceOf xs ys == (xs `elem` subsequences ys)
      && stripPrefix xs (xs ++ ys) == Just ys
  property "sets" pairs $ \(xs, ys) ->
    (xs ++ ys) \\ xs == ys && union (nub xs) ys == nub (xs ++ ys) && intersect xs ys == [x | x <- xs, x `elem` ys]
  property "splitting" [(n, xs) | n <- [-1 .. 9], xs <- lists] $ \(n, xs) ->
    splitAt n xs == (take n xs, drop n xs) && genericSplitAt (toInteger n) xs == splitAt n xs
      && span (< n) xs == (takeWhile (< n) xs, dropWhile (< n) xs) && partition (< n) xs == (filter (< n) xs, filter (>= n) xs)
      && dropWhileEnd (< n) xs == reverse (dropWhile (< n) (reverse xs))
      && elemIndices n xs == [i | (i, x) <- zip [0 ..] xs, x == n] && elemIndex n xs == listToMaybe (elemIndices n xs)
  property "scans" lists $ \xs ->
    scanl (-) 0 xs == map (foldl (-) 0) (inits xs) && scanl' (-) 0 xs == scanl (-) 0 xs
      && scanr (-) 0 xs == map (foldr (-) 0) (tails xs) && scanr1 (-) xs == map (foldr1 (-)) (init (tails xs))
      && concat (group xs) == xs
  putStrLn (unwords (permutations "abcd"))
  putStrLn (unwords (subsequences "abcd"))
  print (transpose ["abc", "", "d", "ef"], nubBy (<) [3, 1, 4, 1, 0 :: Int], groupBy (<) [1, 3, 2, 0, 1 :: Int])
  print (unionBy (<) [2] [1, 3, 0 :: Int], deleteBy (<) 2 [1, 3, 4 :: Int], intersectBy (<) [1, 5] [2 :: Int])
  print (mapAccumL (\s x -> (s + x, s)) 0 [1, 2, 3 :: Int], mapAccumR (\s x -> (s + x, s)) 0 [1, 2, 3 :: Int])
  print (maximumBy (comparing fst) (zip "aba" "xyz"), minimumBy (comparing fst) (zip "aba" "xyz"))
  print (map lines ["", "\n", "a", "a\n\nb"], words " a\tb\160c ", unwords [], intercalate ", " ["a", "b"])
  print (unzip4 (zip4 "ab" "cd" "efg" "hi"), zipWith7 (,,,,,,) "a" "b" "c" "d" "e" "f" "g")
  print ([maxBound - 1 ..] :: [Int], [minBound + 3, minBound + 1 ..] :: [Int], [minBound, 0 .. maxBound] :: [Int])
  print (take 3 [5, 5 .. 5 :: Int], [5, 5 .. 4 :: Int], ['e', 'c' .. 'a'], [GT, EQ ..], [10, 7 .. 0 :: Integer])
