-- A single instance does not license guessing its argument.
{-# LANGUAGE TypeFamilies #-}
module Example where

type family Size a
type instance Size Int = Int

sized :: (Size a ~ Int) => a -> Int
sized _ = 0

guess :: Int
guess = sized undefined -- error
