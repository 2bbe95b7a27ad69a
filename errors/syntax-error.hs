-- The tokens do not fit Haskell's grammar. The mistake is at the marked place or before it.
-- Indentation is part of the grammar: the items of a block start in one column, and a line that
-- starts further right continues the one above.
module Example where

greet :: IO ()
greet = do
  name <- getLine
  greeting = "Hello, " ++ name
  putStrLn greeting
