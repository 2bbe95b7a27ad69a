-- A local binding is not abstracted over an equality that only its call site has.
{-# LANGUAGE GADTs #-}
module Example where

data Rep a where
  RInt  :: Rep Int
  RBool :: Rep Bool

negated :: a -> Rep a -> Bool
negated x rep =
  let go _ = not x -- error
  in case rep of
       RBool -> go ()
       RInt  -> True
