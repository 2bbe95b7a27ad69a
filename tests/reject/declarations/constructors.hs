{-# LANGUAGE GADTs #-}
module Constructors where

data Wrong a where
  Wrong :: Maybe a -- error

newtype Hidden = forall a. Hidden a -- error

newtype Constrained a = Show a => Constrained a -- error

newtype Refined a where
  Refined :: Int -> Refined Int -- error

data Shape = Circle {width :: Double} | Square {width :: Int} -- error

data Term a where
  Number :: {label :: String} -> Term Int -- error
  Truth :: {label :: String} -> Term Bool

data Ambiguous = forall a. Show a => Ambiguous Int -- error

data Boxed = Boxed [forall a. a] -- error
