-- An expression breaks a rule about its shape. For example, a `do` block ends with an expression,
-- and `@`, `~` and `!` directly before something make patterns.
module Example where

ask :: IO ()
ask = do
  putStrLn "Name?"
  name <- getLine
