-- A statement of a `do` block has the wrong form. `name <- action` runs an action and names its
-- result; `let name = value` names a value and runs nothing.
module Example where

greet :: IO ()
greet = do
  let name = getLine
  putStrLn ("Hello, " ++ name)
