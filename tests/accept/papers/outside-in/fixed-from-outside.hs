-- type: after :: Tag a -> Bool -> Bool
-- type: before :: Tag a -> Bool -> Bool
-- A branch without equalities fixes the result type, whichever comes first.
{-# LANGUAGE GADTs #-}
module Example where

data Tag a where
  IsBool :: Int -> Tag Bool
  Any    :: Tag a

after (IsBool n) _ = n > 0
after Any        r = not r

before Any        r = not r
before (IsBool n) _ = n > 0
