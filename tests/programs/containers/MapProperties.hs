-- A kind of map against sorted association lists. Which kind depends on the module `Subject` beside the program.
module MapProperties (properties, is, both, model, modelWith) where

import Data.Foldable (toList)
import Data.Functor.Const (Const (..))
import Data.Functor.Identity (Identity (..))
import Data.List (mapAccumL, mapAccumR, partition, sortOn)
import Data.Maybe (isJust, listToMaybe)
import Property
import Subject (Table, keySet, lazyInsert, lazyMap, lazyUnionWith, wellFormed)
import Subject qualified as M

type Model = [(Int, Int)]

-- Combines the values of equal keys as `f later earlier`.
modelWith :: (Int -> Int -> Int) -> [(Int, Int)] -> Model
modelWith f = go . sortOn fst
  where
    go ((k, a) : (j, b) : rest) | k == j = go ((k, f b a) : rest)
    go (entry : rest) = entry : go rest
    go [] = []

model :: [(Int, Int)] -> Model
model = modelWith const

infix 4 `is`

is :: Table -> Model -> Bool
actual `is` expected = M.toList actual == expected && wellFormed actual

both :: (Table, Table) -> (Model, Model) -> Bool
both (a, b) (p, q) = a `is` p && b `is` q

one :: String -> (Int -> Table -> Model -> Bool) -> IO ()
one name holds = check name (\i -> holds (key i) (M.fromList (xs i)) (model (xs i)))

two :: String -> (Table -> Table -> Model -> Model -> Bool) -> IO ()
two name holds = check name (\i -> test (xs i) (ys i) && test (ys i) (xs i) && test (take 5 (xs i)) (xs i))
  where
    test p q = holds (M.fromList p) (M.fromList q) (model p) (model q)

halve :: Int -> Maybe Int
halve v = if even v then Just (v `div` 2) else Nothing

at :: Int -> (Maybe Int -> Maybe Int) -> Model -> Model
at k f l = model ([e | e <- l, fst e /= k] ++ [(k, v) | Just v <- [f (lookup k l)]])

properties :: IO ()
properties = do
  check "fromListWith" $ \i -> M.fromListWith (-) (xs i) `is` modelWith (-) (xs i)
  check "fromAscListWith" $ \i -> M.fromAscListWith (-) (sortOn fst (xs i)) `is` modelWith (-) (xs i)
  one "ascending input" $ \k _ l -> M.fromDistinctAscList l `is` l && M.fromList (l ++ [(k, 0)]) `is` model (l ++ [(k, 0)])
  one "lookup" $ \k m l -> m M.!? k == lookup k l && M.member k m == isJust (lookup k l) && all (\(j, v) -> m M.! j == v) l
  one "neighbours" $ \k m l ->
    [M.lookupLT k m, M.lookupLE k m, M.lookupGT k m, M.lookupGE k m]
      == map listToMaybe [[e | e <- order l, fst e `by` k] | (order, by) <- [(reverse, (<)), (reverse, (<=)), (id, (>)), (id, (>=))]]
  one "insert" $ \k m l -> M.insert k 1 m `is` at k (const (Just 1)) l && M.insertWith (-) k 1 m `is` at k (Just . maybe 1 (1 -)) l
  one "delete" $ \_ m l -> and (zipWith is (scanl (flip M.delete) m (map fst (sortOn snd l))) (map (\n -> model (drop n (sortOn snd l))) [0 ..]))
  one "adjust and update" $ \k m l -> M.adjust negate k m `is` at k (fmap negate) l && M.update halve k m `is` at k (>>= halve) l
  one "alter" $ \k m l ->
    let f = maybe (Just 7) halve
     in M.alter f k m `is` at k f l && runIdentity (M.alterF (Identity . f) k m) `is` at k f l && getConst (M.alterF Const k m) == lookup k l
  one "least and greatest" $ \_ m l ->
    M.lookupMin m == listToMaybe l && M.lookupMax m == listToMaybe (reverse l) && M.deleteMin m `is` drop 1 l
      && all (\(e, rest) -> e == last l && rest `is` init l) (M.maxViewWithKey m)
      && (null l || M.updateMin halve m `is` at (fst (head l)) (>>= halve) l && M.updateMax halve m `is` at (fst (last l)) (>>= halve) l)
  one "split" $ \k m l -> M.split k m `both` (filter ((< k) . fst) l, filter ((> k) . fst) l) && M.unions (M.splitRoot m) `is` l
  one "filter" $ \_ m l -> M.filter odd m `is` filter (odd . snd) l && M.partition (> 80) m `both` partition ((> 80) . snd) l
  one "map" $ \_ m l ->
    M.mapWithKey (+) m `is` [(k, k + v) | (k, v) <- l] && M.mapMaybe halve m `is` [(k, h) | (k, v) <- l, Just h <- [halve v]]
      && M.mapEither (\v -> if odd v then Left v else Right v) m `both` partition (odd . snd) l
  one "mapKeys" $ \_ m l -> let moved = [(k `div` 4, v) | (k, v) <- l] in M.mapKeys (`div` 4) m `is` model moved && M.mapKeysWith (-) (`div` 4) m `is` modelWith (-) moved
  one "mapAccum" $ \_ m l ->
    let step s v = (2 * s + v, s)
     in fmap M.elems (M.mapAccum step 0 m) == mapAccumL step 0 (map snd l)
          && fmap M.elems (M.mapAccumRWithKey (\s _ -> step s) 0 m) == mapAccumR step 0 (map snd l)
  one "folds" $ \_ m l ->
    let vs = map snd l
     in toList m == vs && M.foldr' (:) [] m == vs && M.foldl' (flip (:)) [] m == reverse vs && M.toDescList m == reverse l
          && M.foldMapWithKey (\k v -> [(k, v)]) m == l && traverse (\v -> ([v], v)) m == (vs, m) && length m == length l
  one "text" $ \_ m l -> show (Just m) == "Just (fromList " ++ show l ++ ")" && read (show m) `is` l
  two "union" $ \a b p q -> M.union a b `is` model (q ++ p) && M.unionWith (-) a b `is` modelWith (-) (q ++ p)
  two "intersection" $ \a b p q ->
    M.intersectionWith (-) a b `is` [(k, v - w) | (k, v) <- p, Just w <- [lookup k q]]
      && all (`is` [e | e <- p, isJust (lookup (fst e) q)]) [M.intersection a b, M.restrictKeys a (M.keysSet b)]
      && M.disjoint a b == null (M.intersection a b)
  two "difference" $ \a b p q ->
    all (`is` [e | e <- p, lookup (fst e) q == Nothing]) [a M.\\ b, M.withoutKeys a (keySet (map fst q))]
      && M.differenceWith (\v w -> halve (v + w)) a b `is` [(k, h) | (k, v) <- p, Just h <- [maybe (Just v) (halve . (v +)) (lookup k q)]]
  two "mergeWithKey" $ \a b p q ->
    M.mergeWithKey (\_ _ _ -> Nothing) (M.filter even) (M.map negate) a b
      `is` model ([e | e <- p, even (snd e), M.notMember (fst e) b] ++ [(k, -v) | (k, v) <- q, M.notMember k a])
  two "comparison" $ \a b p q ->
    compare a b == compare p q && (a == b) == (p == q) && M.isSubmapOf a b == all (`elem` q) p
      && M.isProperSubmapOfBy (\_ _ -> True) a b == (all ((`M.member` b) . fst) p && length p < length q)
  let bad = errorWithoutStackTrace "evaluated" :: Int
      small = M.fromList [(1, 1), (2, 2)] :: Table
  mapM outcome [lazyInsert 3 bad small, lazyMap (const bad) small, lazyUnionWith (\_ _ -> bad) small small, bad <$ small] >>= print
  mapM outcome [M.insert 3 bad small, M.map (const bad) small, M.unionWith (\_ _ -> bad) small small, M.alter (const (Just bad)) 1 small] >>= print
  mapM outcome [M.insertWith (\_ old -> old) 1 bad small, M.adjust (const bad) 5 small, M.fromList [(1, bad), (1, 0)]] >>= print
  mapM_ (\x -> outcome x >>= putStrLn) [small M.! 3, fst (M.findMin (M.filter (> 2) small))]
