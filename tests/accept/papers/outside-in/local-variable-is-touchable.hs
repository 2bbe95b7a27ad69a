-- A unification variable born inside the branch may be solved there.
{-# LANGUAGE GADTs #-}
module Example where

data Tag a where
  Many :: [Int] -> Tag Bool

isEmpty :: Tag a -> Bool
isEmpty t = case t of Many ns -> null (map id ns)
