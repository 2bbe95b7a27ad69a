{-# LANGUAGE GADTs #-}
-- An evaluator that cannot go wrong. `hfc core --binding eval` shows the proof: each match binds a coercion, which the
-- result is cast by.

data Term a where
  Number :: Int -> Term Int
  Add :: Term Int -> Term Int -> Term Int
  IsZero :: Term Int -> Term Bool
  If :: Term Bool -> Term a -> Term a -> Term a
  Pair :: Term a -> Term b -> Term (a, b)

eval :: Term a -> a
eval (Number n) = n
eval (Add x y) = eval x + eval y
eval (IsZero x) = eval x == 0
eval (If c x y) = if eval c then eval x else eval y
eval (Pair x y) = (eval x, eval y)

main :: IO ()
main = print (eval (Pair (If (IsZero (Number 1)) (Number 0) (Add (Number 40) (Number 2))) (IsZero (Number 0))))
