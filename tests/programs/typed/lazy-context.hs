{-# LANGUAGE GADTs #-}
-- A lazy pattern may match a constructor with a context, as long as no existential type gets out.
data Keyed a where Keyed :: Eq a => a -> Keyed a
data Counted = forall a. Show a => Counted Int (Maybe a) | forall a. Empty Int

same :: Keyed a -> Keyed a -> Bool
same ~(Keyed x) (Keyed y) = x == y

second :: Keyed a -> b -> b
second ~(Keyed _) y = y

count :: Counted -> Int
count ~(Empty n) = n

main :: IO ()
main = print (same (Keyed 'a') (Keyed 'a'), second undefined 'b', count (Empty 3))
