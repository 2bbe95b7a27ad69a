{-# LANGUAGE GADTs, TypeFamilies #-}

data Expr a where
  Number :: Int -> Expr Int
  IsZero :: Expr Int -> Expr Bool

eval :: Expr a -> a
eval (Number n) = n
eval (IsZero e) = eval e == 0

twice :: Show a => a -> String
twice x = show [x, x]

type family Element c
type instance Element [a] = a

firstOf :: [a] -> Element [a]
firstOf = head

main :: IO ()
main = do
  -- Markup is only text: <!-- 𝔘 &amp; /* data */
  -- </script><script>document.title = 1</script>
  putStrLn (twice (eval (IsZero (Number 0))))
  putStrLn "<img src=x onerror='document.title=1'>"
