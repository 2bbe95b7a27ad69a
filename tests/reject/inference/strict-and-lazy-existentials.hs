{-# LANGUAGE GADTs #-}
module StrictAndLazyExistentials where

data Some = forall a. Show a => Some a
data Keyed a where Keyed :: Eq a => a -> Keyed a

strict :: Some -> String
strict some = let !(Some x) = some in show x -- error

lazy :: Keyed a -> Bool
lazy ~(Keyed x) = x == x -- error
