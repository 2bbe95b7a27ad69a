{-# LANGUAGE GADTs #-}
data Tag a where
  Number :: Tag Int
  Truth :: Tag Bool

describe :: Tag a -> a -> String
describe Number n = show n
describe Truth b = if b then "yes" else "no"

main :: IO ()
main = putStrLn (describe Number 42 ++ " " ++ describe Truth True)
