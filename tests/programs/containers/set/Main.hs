-- flags: -itests/programs/containers
import Data.List (sort, subsequences)
import Data.Set qualified as S
import SetProperties

main :: IO ()
main = do
  properties
  one "powerSet" $ \_ s l -> let subsets = S.powerSet (S.take 5 s) in S.valid subsets && map S.toList (S.toList subsets) == sort (subsequences (take 5 l))
  two "products" $ \a b p q ->
    S.toList (S.cartesianProduct a b) == [(x, y) | x <- p, y <- q] && S.toList (S.disjointUnion a b) == map Left p ++ map Right q
