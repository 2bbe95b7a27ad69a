-- Clauses that share a case but not their existentials or evidence; pattern bindings; translated constructs.
{-# LANGUAGE ScopedTypeVariables, TupleSections, FlexibleInstances, FlexibleContexts, StandaloneDeriving, DeriveFunctor, BangPatterns, GADTs, TypeFamilies, RankNTypes, ViewPatterns, PatternSynonyms, RecordWildCards, MultiWayIf, LambdaCase, RecursiveDo, ParallelListComp, DataKinds, NPlusKPatterns, QuantifiedConstraints, FunctionalDependencies, UndecidableInstances, DefaultSignatures, DerivingVia, AllowAmbiguousTypes #-}
import Data.Kind
import Data.Coerce
import Data.IORef
import Control.Exception
import Data.Monoid
data Some = forall a. (Show a, Num a, Eq a) => Some a [a] | None
f :: Some -> Some -> String
f (Some 0 (x:_)) _ = show x
f (Some a [b]) (Some c _) | a == b = show c
f None (Some 1 ~(y:ys)) = show (length ys)
f (Some a _) None = show (a + 1)
f _ _ = "other"
data E a where { I :: Int -> E Int; B :: Bool -> E Bool; P :: E a -> E b -> E (a,b); L :: [E a] -> E [a] }
g :: E a -> a -> String
g (I 0) 0 = "00"
g (I n) 1 = show n
g (B True) False = "tf"
g (P (I a) _) (3, _) = show a
g (P _ (B b)) (_, True) = show b
g (L (I a : _)) (x:_) | x > a = "gt"
g _ _ = "no"
data family D a :: Type -> Type
data instance D Int b = D1 { u :: b, v :: Int } | D2 { u :: b } deriving (Show, Functor)
newtype instance D Bool b = D3 { w :: [b] } deriving Show
(ev, od) = (\n -> n == 0 || od (n-1), \n -> n /= 0 && ev (n-1))
ping 0 _ = []
ping n x = x : pong (n-1) x 'c'
pong 0 _ _ = []
pong n x y = x : ping (n-1) x
class C a b | a -> b where { op :: a -> b }
instance C Int Bool where op = even
instance C a b => C [a] [b] where op = map op
data Rose f a = Rose a (f (Rose f a))
instance (Show a, forall b. Show b => Show (f b)) => Show (Rose f a) where show (Rose a r) = "R" ++ show a ++ show r
newtype Fix f = Fix (f (Fix f))
deriving instance Eq (f (Fix f)) => Eq (Fix f)
data Poly = Poly { run :: forall a. [a] -> [a], tag :: !Int }
pattern Pair :: a -> b -> (a, b)
pattern Pair {l, r} = (l, r)
pattern IsI n <- I n
fac 0 = 1
fac (n+1) = (n+1) * fac n
class (F a ~ b) => K a b where { type F a; k :: a -> b }
instance K Int Char where { type F Int = Char; k = toEnum }
h :: K a b => a -> F a
h = k
newtype Age = Age Int deriving (Semigroup, Monoid) via Sum Int deriving stock Show
main = do
  mapM_ putStrLn [f (Some 0 [2.5]) None, f (Some 2 [2]) (Some 7 []), f None (Some 1 [1,2,3]), f (Some 4 []) None, f None None]
  mapM_ putStrLn [g (I 0) 0, g (I 4) 1, g (B True) False, g (P (I 9) (B False)) (3, True), g (P (I 9) (B False)) (4, True), g (L [I 1]) [2], g (L []) []]
  print ((D1 'a' 1) { u = "x" }, fmap (+1) (D2 1), (D3 "a") { w = [1] }, u (D2 ()))
  print (ev (10 :: Int), ping 3 'x', pong 2 True 'q', op [[1 :: Int, 2]])
  print (Rose 1 [Rose 2 []], Fix Nothing == Fix (Just (Fix Nothing)))
  let p = Poly reverse 1; Poly { run = q } = p { tag = 2 }
  print (run (p { run = take 1 }) "ab", q [1,2], l (1,2), (1,2) { r = 'x' }, fac 5, h (65 :: Int), Age 1 <> mempty <> Age 2)
  xs <- mdo { let { a = 1 : b }; b <- return (2 : take 3 a); return a }
  print (xs, [(a,b,c) | a <- [1..], odd a | b <- "abc" | Just c <- [Just 1, Nothing, Just 2]])
  let (a, b) | False = undefined | otherwise = ([], \x -> x)
      !n = length a
      [z] = [1,2]
  print (1 : a, 'x' : a, b 1, b 'c', n)
  r <- try (evaluate z); putStrLn (either (\(PatternMatchFail m) -> dropWhile (/= ' ') m) show r)
  print (coerce [Age 1, Age 2] :: [Int], case I 3 of { IsI n -> n }, map (,1,) [1] <*> "a", (`div` 2) 9, (subtract 1 . negate) (-3))
