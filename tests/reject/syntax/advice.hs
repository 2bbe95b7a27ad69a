-- The mistakes that beginners make most, and what hfc says about them.
module Advice where

import Data.Maybe (Just, fromJsut)

size : [a] -> Int
size = length

greeting = “hello”

sign n = if n = 0 then 0 else 1

half n = if even n then n

describe n = case n of
  0 = "zero"

noLet = do
  name <- getLine
  shout = name ++ "!"
  putStrLn shout

misaligned = do
  putStrLn "name?"
   name <- getLine
  putStrLn name

unclosed = (1 + 2

colour = 'red'

differ a b = a != b

between a b c = a < b < c

total = Map.fromList []

loop = mapM_ \x -> print x

firstOf x:xs = x

data Shape = Circle | Square deriving Eq, Show
