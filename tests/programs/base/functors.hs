-- Arrows, fixed points, lazy state and the other abstractions over functors.
import Control.Applicative
import Control.Arrow
import Control.Exception
import Control.Monad
import Control.Monad.Fix
import Control.Monad.ST
import Control.Monad.ST.Lazy qualified as Lazy
import Control.Monad.Zip
import Data.Bifoldable
import Data.Bifunctor (bimap)
import Data.Bitraversable
import Data.Functor.Classes
import Data.Functor.Compose
import Data.Functor.Contravariant
import Data.Functor.Product
import Data.Functor.Sum
import Data.IORef
import Data.List (sortBy)
import Data.Monoid (Alt (..), Ap (..))
import Data.STRef.Lazy

counting :: [Int]
counting = Lazy.runST $ do
  counter <- newSTRef 0
  let go = liftA2 (:) (modifySTRef counter (+ 1) >> readSTRef counter) go
  go

main :: IO ()
main = do
  print ((succ &&& pred >>> first show >>> id *** succ) 'b')
  print (map (left succ >>> right not >>> show ||| show) [Left 'a', Right True], leftApp succ (Left 'a' :: Either Char ()))
  print (runKleisli (Kleisli (\x -> [x, succ x]) >>> arr show <+> Kleisli (const ["z"])) 'a')
  print (loop (\(n, xs) -> (take n xs, 'a' : xs)) 3, take 3 <$> mfix (\xs -> ['a' : xs, 'b' : xs]))
  mfix (\xs -> return ('x' : xs)) >>= print . take 2
  try (mfix evaluate) >>= putStrLn . either (\e -> show (e :: SomeException)) id
  print (take 3 counting, runST (take 2 <$> fixST (return . ('s' :))))
  print (mzip "ab" "xyz", getZipList (ZipList "a" <|> ZipList "xyz"), optional "a", replicateM 2 "ab", mfilter odd (Just 2))
  print (bimap succ not ('a', True), biList ('a', 'b'), bifoldl (flip (:)) const "" ('a', 'b'), bisequence ("ab", "c"))
  print (bimapAccumR (\s x -> (s + x, s)) (\s x -> (s * x, s)) 1 (2, 3 :: Int))
  print (Pair "a" (Just 'b'), succ <$> (InR "a" :: Sum Maybe [] Char), sum (Compose [Just 1, Nothing, Just 2]))
  print (liftEq (<) "ab" "bc", compare1 (Just 'a') Nothing, showsPrec1 11 (Compose [Just 'a']) "", readsPrec1 0 "Just 1" :: [(Maybe Int, String)])
  print (sortBy (getComparison (contramap length defaultComparison <> defaultComparison)) ["bb", "c", "aa"])
  print (foldMap Alt [Nothing, Just 'a'], foldMap (Ap . Just) ["a", "b"])
  counter <- newIORef 'a'
  atomicModifyIORef' counter (\c -> (succ c, c)) >>= print
  states <- sequence
    [ uninterruptibleMask_ (mask_ getMaskingState), mask_ (interruptible getMaskingState)
    , throwIO Overflow `catch` \Overflow -> getMaskingState, try @ArithException (mask_ (throwIO Overflow)) >> getMaskingState ]
  print states
