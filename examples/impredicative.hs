-- Guarded impredicativity: polymorphic functions in ordinary lists and Maybes, with no newtype around them.
{-# LANGUAGE GuardedImpredicativity #-}
module Main (main) where

import Data.Functor.Const (Const (..))
import Data.Functor.Identity (Identity (..))

type Lens s a = forall f. Functor f => (a -> f a) -> s -> f s

data Colour = Colour {red, green, blue :: Int} deriving Show

redLens, greenLens, blueLens :: Lens Colour Int
redLens f colour = fmap (\new -> colour {red = new}) (f (red colour))
greenLens f colour = fmap (\new -> colour {green = new}) (f (green colour))
blueLens f colour = fmap (\new -> colour {blue = new}) (f (blue colour))

view :: Lens s a -> s -> a
view lens whole = getConst (lens Const whole)

over :: Lens s a -> (a -> a) -> s -> s
over lens change whole = runIdentity (lens (Identity . change) whole)

channels :: [Lens Colour Int]
channels = [redLens, greenLens, blueLens]

-- `map` and `foldr` are used at the polymorphic type `Lens Colour Int`. The list guards it, so nothing is guessed.
main :: IO ()
main = do
  let teal = Colour 0 128 128
  print (map (\(channel :: Lens Colour Int) -> view channel teal) channels)
  print (foldr (\(channel :: Lens Colour Int) -> over channel (255 -)) teal channels)
  print (view (head (tail channels)) teal)
