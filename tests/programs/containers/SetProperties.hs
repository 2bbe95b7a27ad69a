-- A kind of set against sorted lists. Which kind depends on the module `Subject` beside the program.
module SetProperties (properties, one, two) where

import Data.List (group, intersect, partition, sort, (\\))
import Data.Maybe (listToMaybe)
import Property
import Subject (Numbers, wellFormed)
import Subject qualified as S

model :: [Int] -> [Int]
model = map head . group . sort

infix 4 `is`

is :: Numbers -> [Int] -> Bool
actual `is` expected = S.toList actual == expected && S.size actual == length expected && wellFormed actual

both :: (Numbers, Numbers) -> ([Int], [Int]) -> Bool
both (a, b) (p, q) = a `is` p && b `is` q

one :: String -> (Int -> Numbers -> [Int] -> Bool) -> IO ()
one name holds = check name (\i -> let l = map fst (xs i) in holds (key i) (S.fromList l) (model l))

two :: String -> (Numbers -> Numbers -> [Int] -> [Int] -> Bool) -> IO ()
two name holds = check name (\i -> let (p, q) = (map fst (xs i), map fst (ys i)) in test p q && test q p && test (take 5 p) p)
  where
    test p q = holds (S.fromList p) (S.fromList q) (model p) (model q)

properties :: IO ()
properties = do
  one "building" $ \_ s l -> all (`is` l) [s, S.fromList l, S.fromAscList (sort (l ++ l)), S.fromDistinctAscList l, read (show s)]
  one "one element" $ \k s l ->
    S.member k s == elem k l && S.insert k s `is` model (k : l) && S.delete k s `is` l \\ [k]
      && map S.toList (S.alterF (\present -> [present, not present]) k s) == [l, if elem k l then l \\ [k] else model (k : l)]
  one "neighbours" $ \k s l ->
    [S.lookupLT k s, S.lookupLE k s, S.lookupGT k s, S.lookupGE k s]
      == map listToMaybe [reverse (filter (< k) l), reverse (filter (<= k) l), filter (> k) l, filter (>= k) l]
  one "least and greatest" $ \_ s l ->
    S.deleteMin s `is` drop 1 l && all (\(x, rest) -> x == last l && x == S.findMax s && rest `is` init l) (S.maxView s)
      && fmap fst (S.minView s) == listToMaybe l
  one "split" $ \k s l -> case S.splitMember k s of
    (below, found, above) -> (below, above) `both` (filter (< k) l, filter (> k) l) && found == elem k l
  one "filter and map" $ \_ s l -> S.partition odd s `both` partition odd l && S.map (`div` 3) s `is` model (map (`div` 3) l)
  one "folds" $ \_ s l -> S.foldr' (:) [] s == l && S.foldl' (flip (:)) [] s == reverse l && S.toDescList s == reverse l
  two "two sets" $ \a b p q -> a <> b `is` model (p ++ q) && S.intersection a b `is` intersect p q && a S.\\ b `is` p \\ q
  two "comparison" $ \a b p q ->
    compare a b == compare p q && S.disjoint a b == null (intersect p q) && S.isSubsetOf a b == null (p \\ q)
      && S.isProperSubsetOf a b == (null (p \\ q) && p /= q)
