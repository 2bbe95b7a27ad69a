{-# LANGUAGE GADTs, TypeFamilies, UndecidableInstances, MultiWayIf, LambdaCase #-}

import Control.Exception (SomeException, catch)
import Control.Monad (forM_, when)
import Control.Monad.ST (runST)
import Data.Coerce (coerce)
import Data.IORef
import Data.List (foldl')
import Data.STRef

-- Every generated type is an instance, so a value of any type can be made from a number and turned back into one.
class Value a where
  make :: Int -> a
  hash :: a -> Int

mix :: Int -> Int -> Int
mix a b = (a * 31 + b) `mod` 1000003

instance Value Int where
  make n = n
  hash n = n

instance Value Bool where
  make = odd
  hash b = if b then 3 else 5

instance Value a => Value [a] where
  make n = map make [n .. n + n `mod` 3 - 1]
  hash = foldl (\total x -> mix total (hash x)) 7 . take 4

instance Value a => Value (Maybe a) where
  make n = if n `mod` 3 == 0 then Nothing else Just (make n)
  hash = maybe 11 hash

instance (Value a, Value b) => Value (a, b) where
  make n = (make n, make (n + 1))
  hash (a, b) = mix (hash a) (hash b)

instance (Value a, Value b) => Value (a -> b) where
  make n x = make (mix n (hash x))
  hash f = hash (f (make 2))

newtype Wrap a = Wrap a deriving Value

newtype State s a = State (s -> (a, s)) deriving Functor

instance Applicative (State s) where
  pure x = State (x,)
  f <*> x = f >>= (<$> x)

instance Monad (State s) where
  State first >>= rest = State (\s -> case first s of (x, t) -> case rest x of State next -> next t)

swapState :: s -> State s s
swapState new = State (\old -> (old, new))

finalState :: s -> State s () -> s
finalState s (State action) = snd (action s)

class Container c where
  type Element c
  data Cursor c
  open :: c -> Cursor c
  visit :: (Element c -> r -> r) -> r -> Cursor c -> r

instance Container [a] where
  type Element [a] = a
  newtype Cursor [a] = Rest [a]
  open = Rest
  visit step end (Rest xs) = foldr step end (take 3 xs)

instance Container (Maybe a) where
  type Element (Maybe a) = (Int, a)
  data Cursor (Maybe a) = Empty | At !Int a
  open = maybe Empty (At 1)
  visit _ end Empty = end
  visit step end (At n x) = step (n, x) end

data Tally = Tally {count :: !Int, history :: !(Int, Int), next :: Int -> Int}

walk, stride :: Int -> Tally -> Tally
walk 0 tally = tally
walk n tally = stride (n - 1) tally {count = next tally (count tally)}
stride n (Tally now (before, _) step) = walk n (Tally now (now, before) step)

total :: Tally -> Int
total tally = count tally + snd (history tally)

-- Which exception is raised may depend on the optimiser, so all look alike.
guarded :: IO () -> IO ()
guarded action = action `catch` \(_ :: SomeException) -> putStrLn "undefined"

report :: Value a => a -> IO ()
report x = guarded (print (hash x))
