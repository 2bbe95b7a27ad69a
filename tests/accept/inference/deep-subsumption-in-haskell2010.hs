{-# LANGUAGE Haskell2010, RankNTypes #-}
module DeepSubsumptionInHaskell2010 where

class Describe a where
  describe :: a -> forall b. Show b => b -> String

instance Describe Int where
  describe = const show

instance Describe a => Describe [a] where
  describe = describe . head
