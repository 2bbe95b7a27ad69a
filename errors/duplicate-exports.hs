-- An export list names something twice.
module Example (answer, answer) where

answer :: Int
answer = 42
