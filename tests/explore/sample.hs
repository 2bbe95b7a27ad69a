{-# LANGUAGE GADTs #-}

-- Markup is only text here: </script><script>document.title = "injected"</script> <!-- 𝔘 &amp; /* data */
data Expr a where
  Number :: Int -> Expr Int
  IsZero :: Expr Int -> Expr Bool

eval :: Expr a -> a
eval (Number n) = n
eval (IsZero e) = eval e == 0

twice :: Show a => a -> String
twice x = show [x, x]

main :: IO ()
main = putStrLn (twice (eval (IsZero (Number 0))) ++ "<img src=x onerror='document.title=1'>")
