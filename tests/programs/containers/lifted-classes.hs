-- The instances of containers, transformers and functors for the classes over type constructors.
import Control.DeepSeq
import Control.Monad.Fix
import Control.Monad.Trans.Except
import Control.Monad.Trans.Identity
import Control.Monad.Trans.Maybe
import Control.Monad.Trans.Reader
import Control.Monad.Trans.State
import Control.Monad.Trans.Writer
import Control.Monad.Trans.Writer.Strict qualified as Strict
import Control.Monad.Zip
import Data.Bifoldable
import Data.Complex
import Data.Functor.Classes
import Data.Functor.Compose
import Data.Functor.Const
import Data.Functor.Contravariant
import Data.Functor.Identity
import Data.Functor.Product
import Data.Functor.Sum
import Data.Graph (SCC (..))
import Data.IntMap qualified as IntMap
import Data.List.NonEmpty (NonEmpty (..))
import Data.Map qualified as Map
import Data.Ord
import Data.Proxy
import Data.Sequence qualified as Seq
import Data.Set qualified as Set
import Data.Tree
import Property (outcome)

-- Shows a value as an argument, and reads it back, alone and in a list.
text :: (Eq1 f, Show1 f, Read1 f) => f Char -> IO ()
text x = putStrLn (shown ++ " " ++ show (recovered (readsPrec1 11 shown), listed))
  where
    shown = showsPrec1 11 x ""
    recovered parses = [eq1 x y | (y, "") <- parses]
    listed = [liftEq eq1 [x, x] ys | (ys, "") <- liftReadList readsPrec readList (liftShowList showsPrec showList [x, x] "")]

ordered :: Ord1 f => [f Int] -> String
ordered xs = [if eq1 x y then '=' else head (show (compare1 x y)) | x <- xs, y <- xs]

tree :: Tree Char
tree = Node 'a' [Node 'b' [Node 'c' []], Node 'd' []]

main :: IO ()
main = do
  text (Map.fromList [(-1 :: Int, 'a')]) >> text (IntMap.fromList [(-1, 'a')]) >> text (Seq.fromList "ab") >> text tree
  text (AcyclicSCC 'a') >> text (CyclicSCC "ab") >> text ('a' :| "b") >> text Proxy >> text (Identity 'a')
  text (True, 'a') >> text (Left (-1 :: Int)) >> text (Const "a") >> text (Compose [Just 'a', Nothing])
  text (Pair (Just 'a') "b") >> text (InR "b" :: Sum Maybe [] Char) >> text (IdentityT "ab")
  text (MaybeT [Just 'a', Nothing]) >> text (ExceptT [Left True, Right 'a']) >> text (WriterT [('a', "log")])
  text (Strict.WriterT (Identity ('a', "log")))
  putStrLn (showsPrec1 11 (Set.fromList "ba") "" ++ showsPrec2 11 (Map.singleton "k" 'v') "")
  print (read "ExceptT (Identity (Right 1))" :: Except () Int, read " (MaybeT [Just (-1)])" :: MaybeT [] Int)
  let lists = [[], [1], [1, 2], [2]]
  mapM_ putStrLn
    [ ordered (map Set.fromList lists), ordered (map Seq.fromList lists), ordered (map (Map.fromList . zip "ba") lists)
    , ordered (map (IntMap.fromList . zip [1, -1]) lists), ordered [Node 1 (map pure xs) | xs <- lists]
    , ordered (map (MaybeT . map Just) lists), ordered [WriterT [(1, xs)] | xs <- lists] ]
  print (mzip (Seq.fromList "abc") (Seq.fromList "xy"), flatten (mzip tree (Node 'x' [Node 'y' []])), mzip (Down 'a') (Down 'b'))
  print (mzip (MaybeT [Just 'a', Nothing]) (MaybeT [Just 'b']), mzip (WriterT [('a', "x")]) (WriterT [('b', "y")]))
  print (mzip (ExceptT [Right 'a', Left ()]) (ExceptT [Right 'b', Right 'c']), runReaderT (mzip (ReaderT id) (ReaderT reverse)) "ab")
  print (take 3 <$> mfix (\xs -> Seq.fromList ['a' : xs, 'b' : xs]), flatten (take 2 <$> mfix (\xs -> (: xs) <$> tree)))
  print (take 2 <$> mfix (\xs -> ('a' : xs) :+ ('b' : xs)), bifoldMap show pure (Map.fromList [(1 :: Int, 'a'), (2, 'b')]))
  print (getPredicate (runStateT (contramap length (StateT (\s -> Predicate (== (2, s))))) 'a') ("xy", 'a'))
  print (getPredicate (runMaybeT (contramap length (MaybeT (Predicate (== Just 2))))) (Just "xy"), getOp (Op sqrt * 2 + 1) 9)
  let bad = errorWithoutStackTrace "forced" :: Int
  mapM outcome [rnf1 [Just bad], liftRnf rwhnf [Just bad], rnf2 ('a', bad, 'b'), liftRnf2 (const ()) rnf (bad, 'b'), rnf (Compose [Just bad])]
    >>= print
