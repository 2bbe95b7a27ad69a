{-# LANGUAGE DerivingStrategies, GADTs, TypeFamilies #-}
module Conditions where

import Data.Functor.Identity (Identity)
import Data.Ix (Ix)

class Own a where own :: a

data NotStock = NotStock deriving Own -- error
data Fields = Fields Int | Other deriving Enum -- error
data Several = One Int | Two deriving Bounded -- error
data Indexed = Indexed Int | None deriving (Eq, Ord, Ix) -- error
data Nothing' deriving Enum -- error
data Hidden = forall a. Hidden a deriving Eq -- error
data Refined a where { Refined :: Refined Int } deriving Eq -- error
data Ranked = Ranked (forall a. a) deriving Show -- error
data Consumer a = Consumer (a -> Int) deriving Functor -- error
data Producer a = Producer (Int -> a) deriving Foldable -- error
data Misplaced a = Misplaced (Either a Int) deriving Functor -- error
data Boxed = Boxed Int deriving newtype Eq -- error
data Defaulted = Defaulted deriving anyclass Own -- error
newtype Swapped a = Swapped (Either a Int) deriving newtype Applicative -- error
data Unequal = Unequal deriving Ord -- error
data Callback = Callback (Int -> Int) deriving Eq -- error
data Twice f a = Twice (f (f a)) deriving Eq -- error
data Once f a = Once (f a) deriving Eq

data Constrained a = Ord a => Constrained a
deriving instance Functor Constrained -- error
deriving instance Foldable Constrained

instance Own Int where own = 0
type Abstract = Identity Int
deriving newtype instance Own Abstract -- error

data family Family a
deriving instance Eq (Family Int) -- error
deriving instance Show (a -> b) -- error
