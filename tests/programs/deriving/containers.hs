{-# LANGUAGE GADTs, TypeFamilies #-}
import Data.Foldable (toList)

data Rose a = Rose Int a [(Char, a, Maybe a)] [Rose a] deriving (Show, Functor, Foldable, Traversable)

newtype Compose f g a = Compose (f (g a)) deriving (Functor, Foldable, Traversable)

newtype Continuation r a = Continuation ((a -> r) -> r) deriving Functor

newtype Church a = Church (forall r. (a -> r -> r) -> r -> r) deriving Functor

data Snoc a = Lin | Snoc (Snoc a) a deriving Foldable

data Tag a = Tag | Again (Tag a) deriving (Functor, Foldable, Traversable)

data Term a where
  Number :: Int -> Term Int
  Shown :: Show a => a -> Term a
  Hidden :: b -> a -> Term a

deriving instance Foldable Term

data family Pack k a

data instance Pack Int a = Two a a | None deriving (Eq, Show, Functor, Foldable)

main :: IO ()
main = do
  let rose = Rose 0 1 [('x', 2, Just 3)] [Rose 9 4 [] []] :: Rose Int
  print (fmap negate rose, toList rose, foldMap show rose, null rose)
  traverse (\x -> print x >> pure (even x)) rose >>= print
  print (sum (fmap (* 2) (Compose [Just 1, Nothing, Just (2 :: Int)])), null (Compose [Nothing, Nothing]))
  case fmap length (Continuation ($ "four")) of Continuation run -> print (run succ)
  case fmap succ (Church (\cons nil -> cons 'a' (cons 'b' nil))) of Church fold -> putStrLn (fold (:) [])
  print (null (let endless = Snoc endless () in endless), length (undefined :: Tag Int))
  print (length (Number 1), toList (Shown 'a'), toList (Hidden 'a' True))
  print (fmap not (Two True False), sum (Two 1 (2 :: Int)), None == Two () ())
