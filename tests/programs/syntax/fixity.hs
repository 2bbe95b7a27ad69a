-- Operators group by their fixities, which the printed trees show.
newtype Tree = Tree String

instance Num Tree where
  (+) = node "+"
  (-) = node "-"
  (*) = node "*"
  negate (Tree a) = Tree ("(-" ++ a ++ ")")
  fromInteger = Tree . show
  abs = id
  signum = id

node :: String -> Tree -> Tree -> Tree
node operator (Tree a) (Tree b) = Tree ("(" ++ a ++ operator ++ b ++ ")")

infixr 7 ^^^
infix 4 ===
(^^^), (===), (?), (!) :: Tree -> Tree -> Tree
(^^^) = node "^"
(===) = node "="
(?) = node "?"
a ! b = node "!" a b

data Chain = Int :> Chain | End
infixr 5 :>

infix 4 `startsWith`
startsWith :: Chain -> Int -> Bool
a :> _ :> _ `startsWith` b = a == b
_ `startsWith` _ = False

main :: IO ()
main = do
  mapM_ (\(Tree text) -> putStrLn text)
    [ 1 + 2 * 3 - 4
    , - 1 * 2 + 3
    , 1 === - 2 + 3
    , 1 ^^^ 2 ^^^ 3 + 4
    , 1 ? 2 ? 3 * 4
    , (+ 1 * 2) 3
    , (- 1 +) 2
    , (1 - 2 -) 3
    , 1!2 ! 3
    , let infixr 0 ?; (?) = node "?" in 1 ? 2 + 3 ? 4
    , (\(+) -> 1 * 2 + 3) (node "+")
    , 1 + if False then 2 else 3 * 4 + 5
    ]
  print (1 :> 2 :> End `startsWith` 1)
