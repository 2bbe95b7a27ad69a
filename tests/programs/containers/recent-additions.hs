-- What containers, array and mtl added after the versions that came with GHC 9.0.
import Control.Monad.Cont
import Control.Monad.Except
import Control.Monad.Trans.Maybe
import Data.Array.IO
import Data.Array.Unboxed
import Data.IntMap qualified as IntMap
import Data.IntSet qualified as IntSet
import Data.List (nub, sort, (\\))
import Data.Set qualified as Set
import Data.Tree
import Property

main :: IO ()
main = do
  check "spanAntitone" $ \i ->
    let keys = sort (nub (map fst (xs i)))
        (below, rest) = span (< key i) keys
     in IntSet.spanAntitone (< key i) (IntSet.fromList keys) == (IntSet.fromList below, IntSet.fromList rest)
          && IntMap.keys (IntMap.takeWhileAntitone (< key i) (IntMap.fromList (xs i))) == below
          && IntMap.keys (IntMap.dropWhileAntitone (< key i) (IntMap.fromList (xs i))) == rest
  check "symmetricDifference" $ \i ->
    let (p, q) = (nub (map fst (xs i)), nub (map fst (ys i)))
        expected = sort ((p \\ q) ++ (q \\ p))
     in Set.toList (Set.symmetricDifference (Set.fromList p) (Set.fromList q)) == expected
          && IntSet.toList (IntSet.symmetricDifference (IntSet.fromList p) (IntSet.fromList q)) == expected
  print (leaves (Node 'a' [Node 'b' [pure 'c'], pure 'd']), IntSet.fromRange (-2, 1))
  let squares = genArray (1, 4) (^ 2) :: UArray Int Int
  print (squares !? 3, squares !? 5, foldrArray' (:) [] squares, foldlArray (-) 0 squares)
  cells <- newGenArray (0, 2) (\i -> i <$ print i) :: IO (IOUArray Int Int)
  modifyArray' cells 1 (* 10)
  foldlMArray' (flip (:)) [] cells >>= print
  print (runExcept (tryError (withError length' (modifyError show (throwError True)))) :: Either String (Either String ()))
  runMaybeT (hoistMaybe Nothing `mplus` hoistMaybe (Just 'x')) >>= print
  evalContT $ do
    (again, n) <- label (0 :: Int)
    lift (print n)
    when (n < 2) (again (n + 1))
  where
    length' = show . length
