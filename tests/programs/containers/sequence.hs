-- Data.Sequence against lists.
import Data.Foldable (foldl', foldr', toList)
import Data.List qualified as List
import Data.Sequence (Seq (..), ViewL (..), ViewR (..), (<|), (><), (|>))
import Data.Sequence qualified as Seq
import Property

infix 4 `is`

-- Indexing checks the sizes that the tree records.
is :: Eq a => Seq a -> [a] -> Bool
actual `is` expected =
  toList actual == expected && map (`Seq.lookup` actual) [-1 .. length expected] == Nothing : map Just expected ++ [Nothing]

both :: (Seq Int, Seq Int) -> ([Int], [Int]) -> Bool
both (a, b) (p, q) = a `is` p && b `is` q

-- The same elements can be held in many shapes of tree.
shaped :: [Int] -> Seq Int
shaped [] = Seq.empty
shaped list@(x : rest) = case x `mod` 4 of
  0 -> x <| shaped rest
  1 -> shaped (init list) |> last list
  2 | length list > 1 -> let (front, back) = splitAt (1 + x `mod` length rest) list in shaped front >< shaped back
  _ -> Seq.fromList list

one :: String -> (Int -> Seq Int -> [Int] -> Bool) -> IO ()
one name holds = check name (\i -> let l = map snd (xs i ++ ys i) in holds (count i) (shaped l) l)

fromFront, fromBack :: Seq a -> [a]
fromFront Empty = []
fromFront (x :<| rest) = x : fromFront rest
fromBack Empty = []
fromBack (rest :|> x) = x : fromBack rest

main :: IO ()
main = do
  one "ends" $ \_ s l -> s `is` l && fromFront s == l && fromBack s == reverse l
  one "append" $ \_ s l -> s >< Seq.reverse s `is` l ++ reverse l
  one "splitAt" $ \n s l -> and [Seq.splitAt j s `both` splitAt j l | j <- [n, 2 * n, length l - n]]
  one "update" $ \n s l -> Seq.update n 0 (Seq.adjust' negate (n + 1) s) `is` [if j == n then 0 else if j == n + 1 then -x else x | (j, x) <- zip [0 ..] l]
  one "insertAt and deleteAt" $ \n s l -> Seq.insertAt n 0 s `is` take n l ++ 0 : drop n l && Seq.deleteAt n s `is` [x | (j, x) <- zip [0 ..] l, j /= n]
  one "many edits" $ \_ s l ->
    let step (a, p) x
          | x `mod` 3 == 0 = (Seq.insertAt j x a, take j p ++ x : drop j p)
          | otherwise = (Seq.deleteAt j a, take j p ++ drop (j + 1) p)
          where
            j = 31 * x `mod` max 1 (length p)
     in all (uncurry is) (scanl step (s, l) (l ++ l ++ l))
  one "replicate" $ \n s l ->
    let m = 3 * abs n
     in Seq.replicate m 'x' `is` replicate m 'x' && Seq.fromFunction m id `is` [0 .. m - 1] && (null l || Seq.cycleTaking (3 * m) s `is` take (3 * m) (cycle l))
  one "with index" $ \_ s l ->
    let pairs = zip [0 ..] l
     in Seq.mapWithIndex (,) s `is` pairs && Seq.foldMapWithIndex (\j x -> [(j, x)]) s == pairs
          && Seq.foldlWithIndex (\rest j x -> (j, x) : rest) [] s == reverse pairs && Seq.traverseWithIndex (\j x -> ([(j, x)], x)) s == (pairs, s)
  one "folds" $ \_ s l -> foldl (flip (:)) [] s == reverse l && foldl' (flip (:)) [] s == reverse l && foldr' (:) [] s == l
  one "spans" $ \_ s l ->
    Seq.spanl (< 90) s `both` span (< 90) l && Seq.partition odd s `both` List.partition odd l
      && Seq.spanr (< 90) s `both` (reverse (takeWhile (< 90) (reverse l)), List.dropWhileEnd (< 90) l)
      && Seq.findIndicesR odd s == reverse (List.findIndices odd l)
  one "pieces" $ \_ s l -> fmap toList (Seq.tails s) `is` List.tails l && fmap toList (Seq.inits s) `is` List.inits l && foldMap toList (Seq.chunksOf 7 s) == l
  one "as lists" $ \n s l ->
    Seq.sortOn (`mod` 5) s `is` List.sortOn (`mod` 5) l && Seq.scanl (-) 0 s `is` scanl (-) 0 l && Seq.zip3 s (Seq.drop n s) s `is` zip3 l (drop n l) l
      && ((,) <$> Seq.take 3 s <*> s) `is` ((,) <$> take 3 l <*> l) && read (show s) `is` l
  print (Seq.index (Seq.update (10 ^ 11) 'y' (Seq.replicate (10 ^ 12) 'x')) (10 ^ 11))
  print (Seq.viewl (Seq.fromList "ab"), Seq.viewr (Seq.fromList "ab"), Seq.chunksOf 2 (Seq.fromList "abc"), EmptyL :: ViewL (), EmptyR :: ViewR ())
  let bad = errorWithoutStackTrace "evaluated" :: Int
  mapM outcome [bad <| Seq.empty, Seq.adjust (const bad) 9 (shaped [1 .. 30]), Seq.adjust' (const bad) 9 (shaped [1 .. 30])] >>= print
  outcome (Seq.index (shaped [1, 2]) 2) >>= putStrLn
