-- Which of two equal keys each operation keeps, and how much of a container is lazy enough to refer to itself.
import Data.Array
import Data.IntMap qualified as IntMap
import Data.IntSet qualified as IntSet
import Data.Map qualified as Map
import Data.Semigroup (Arg (..), stimes)
import Data.Sequence qualified as Seq
import Data.Set qualified as Set

tagged :: Char -> [Int] -> [Arg Int Char]
tagged tag = map (`Arg` tag)

tags :: Foldable f => f (Arg Int Char) -> String
tags = foldMap (\(Arg _ tag) -> [tag])

main :: IO ()
main = do
  let sets = [(Set.fromList (tagged 'a' p), Set.fromList (tagged 'b' q)) | (p, q) <- [([1 .. 5], [3]), ([3], [1 .. 5]), ([1 .. 5], [3 .. 7])]]
      maps = [(Map.fromSet (const ()) a, Map.fromSet (const ()) b) | (a, b) <- sets]
      old = Map.singleton (Arg 1 'a') ()
      new = Arg 1 'b'
      twice = [(Arg 1 'a', ()), (new, ())]
  print [tags (combine a b) | combine <- [Set.union, Set.intersection], (a, b) <- sets]
  print [tags (Map.keys (combine a b)) | combine <- [Map.unionWith const, Map.intersectionWith const], (a, b) <- maps]
  print (map (tags . Map.keys) [Map.insert new () old, Map.insertWith const new () old, Map.adjust id new old, Map.alter id new old])
  print (map (tags . Map.keys . ($ twice)) [Map.fromList, Map.fromListWith const, Map.fromAscList, Map.fromDescList])
  print (map (tags . ($ map fst twice)) [Set.fromList, Set.fromAscList, Set.fromDescList])
  print (stimes 0 old, stimes 0 (Set.singleton 'x'), stimes 2 (IntSet.singleton 1), stimes 0 (Seq.singleton 'x'), stimes 2 (Seq.fromList "ab"))
  let fib at n = if n < 2 then toInteger n else at (n - 1) + at (n - 2 :: Int)
      byMap = Map.fromList [(n, fib (byMap Map.!) n) | n <- [0 .. 80]]
      byIntMap = IntMap.fromSet (fib (byIntMap IntMap.!)) (IntSet.fromList [0 .. 80])
      bySeq = Seq.fromFunction (10 ^ 15) (fib (Seq.index bySeq))
      byArray = fmap (fib (byArray !)) (listArray (0, 80) [0 ..])
  print [byMap Map.! 80, byIntMap IntMap.! 80, Seq.index bySeq 80, byArray ! 80]
