-- `force` reaches an undefined part wherever it hides, and `seq` does not.
import Control.DeepSeq
import Data.Array (listArray)
import Data.IntMap qualified as IntMap
import Data.List.NonEmpty (NonEmpty (..))
import Data.Map qualified as Map
import Data.Monoid (Sum (..))
import Data.Sequence qualified as Seq
import Data.Set qualified as Set
import Data.Tree (Tree (..))
import Property (outcome)

probe :: NFData a => a -> IO ()
probe x = mapM outcome [rwhnf x, rnf x] >>= print

main :: IO ()
main = do
  let bad = errorWithoutStackTrace "reached" :: Int
  probe ('a', (), [Just 1, Just bad], True, 1.5 :: Double)
  probe (Sum 0 :| [Sum bad])
  probe (Map.singleton 'k' bad)
  probe (IntMap.singleton 1 (Right bad :: Either () Int))
  probe (Set.singleton [bad])
  probe (Seq.fromList ([1 .. 20] ++ bad : [1 .. 20]))
  probe (Node 1 [Node bad []])
  probe (listArray (False, True) [1, bad])
  probe (\() -> bad)
