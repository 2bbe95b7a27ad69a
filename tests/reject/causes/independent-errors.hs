-- Errors that have nothing to do with each other are all reported, even in one block or one expression.
module Independent where

main :: IO ()
main = do
  putStrLn 'a' -- error
  print (not "b") -- error
  let n = length True -- error
  putStrLn ("c"
    ++ 'd') -- error

twice :: Int -> Int
twice 0 = "zero" -- error
twice 1 = 2
twice _ = False -- error
