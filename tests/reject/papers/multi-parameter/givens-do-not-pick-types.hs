-- Without an annotation the element type is ambiguous: a matching given is not a reason to choose
-- it.
{-# LANGUAGE MultiParamTypeClasses, FlexibleInstances, FlexibleContexts, ExistentialQuantification, ScopedTypeVariables #-}
module Example where

class Queue q a where
  put  :: a -> q -> q
  pull :: q -> Maybe (a, q)

instance Queue [a] a where
  put x q = q ++ [x]
  pull []       = Nothing
  pull (x : xs) = Just (x, xs)

data AnyQueue a = forall q. Queue q a => AnyQueue q

isEmpty :: AnyQueue a -> Bool
isEmpty (AnyQueue q) = case pull q of -- error
  Nothing -> True
  Just _  -> False
