{-# LANGUAGE TypeSynonymInstances, FlexibleInstances, DeriveTraversable, OverloadedStrings, FlexibleContexts #-}
-- Type inference in the usual style: substitutions as maps, a class for their targets, RWS over Except.
module Main (main) where

import Control.Arrow ((&&&), (***), first, (>>>))
import Control.Monad.Except
import Control.Monad.RWS.Strict
import Data.Foldable (toList)
import Data.List (nub)
import qualified Data.Map as Map
import Data.Set (Set, (\\))
import qualified Data.Set as Set
import Data.String

infixr 5 :->
infixl 9 :@
data Ty v = Var v | Con String | Ty v :-> Ty v deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)
data Expr = V String | Lit (Either Int Bool) | Expr :@ Expr | Lam String Expr | Let String Expr Expr deriving Show
data Scheme = Forall (Set Int) (Ty Int)
instance IsString Expr where fromString = V

newtype Subst = Subst (Map.Map Int (Ty Int))
instance Semigroup Subst where s@(Subst a) <> Subst b = Subst $ Map.map (apply s) b <> a
instance Monoid Subst where mempty = Subst mempty

class Types a where
  apply :: Subst -> a -> a
  ftv   :: a -> Set Int

instance Types (Ty Int) where
  apply (Subst s) t@(Var v) = Map.findWithDefault t v s
  apply s (a :-> b)         = apply s a :-> apply s b
  apply _ t                 = t
  ftv = foldMap Set.singleton
instance Types Scheme where
  apply (Subst s) (Forall vs t) = Forall vs $ apply (Subst $ Map.withoutKeys s vs) t
  ftv (Forall vs t) = ftv t \\ vs
instance Types a => Types (Map.Map k a) where
  apply = fmap . apply
  ftv = Set.unions . map ftv . Map.elems

type Infer = RWST (Map.Map String Scheme) [(Ty Int, Ty Int)] Int (Except String)

fresh :: MonadState Int m => m (Ty Int)
fresh = state (Var &&& succ)

solve :: MonadError String m => [(Ty Int, Ty Int)] -> m Subst
solve [] = pure mempty
solve ((a, b) : rest) = case (a, b) of
    _ | a == b -> solve rest
    (Var v, _) -> bind v b
    (_, Var v) -> bind v a
    (p :-> q, r :-> s) -> solve $ (p, r) : (q, s) : rest
    _ -> throwError $ "cannot unify " <> show a <> " with " <> show b
  where
    bind v t | v `elem` t = throwError "infinite type"
             | otherwise  = let s = Subst (Map.singleton v t)
                            in (<> s) <$> solve (map (apply s *** apply s) rest)

infer :: Expr -> Infer (Ty Int)
infer (Lit l) = return . Con $ either (const "Int") (const "Bool") l
infer (V x) = asks (Map.lookup x) >>= maybe (throwError ("unbound " ++ x)) instantiate
  where instantiate (Forall vs t) = flip apply t . Subst <$> sequence (Map.fromSet (const fresh) vs)
infer (f :@ x) = do
  (tf, tx) <- ((,) <$> infer f <*> infer x) `catchError` (throwError . ('>' :))
  r <- fresh
  r <$ tell [(tf, tx :-> r)]
infer (Lam x e) = fresh >>= \v -> (v :->) <$> local (Map.insert x (Forall mempty v)) (infer e)
infer (Let x e b) = do
  (t, s) <- traverse solve =<< listen (infer e)
  env <- asks (apply s)
  let t' = apply s t
  local (Map.insert x $ Forall (ftv t' \\ ftv env) t') (infer b)

typeOf :: Expr -> Either String (Ty Char)
typeOf e = runExcept $ do
  (t, cs) <- evalRWST (infer e) Map.empty 0
  t <- flip apply t <$> solve cs
  return $ (Map.fromList (zip (nub $ toList t) ['a' ..]) Map.!) <$> t

main :: IO ()
main = do
  mapM_ (typeOf >>> either putStrLn print)
    [ Lam "f" $ Lam "g" $ Lam "x" $ "f" :@ "x" :@ ("g" :@ "x")
    , Let "id" (Lam "x" "x") ("id" :@ "id" :@ Lit (Left 1))
    , Lam "x" ("x" :@ "x"), Lit (Right True) :@ Lit (Left (-1)), "f" :@ "y" ]
  print (first (read :: String -> Ty Int) ("Var 1 :-> (Con \"a\" :-> Var (-2))", "f" :@ Lit (Left (-3))))
