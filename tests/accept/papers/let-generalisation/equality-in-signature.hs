-- The same binding checks when its signature asks for the equality.
{-# LANGUAGE GADTs, ScopedTypeVariables #-}
module Example where

data Rep a where
  RInt  :: Rep Int
  RBool :: Rep Bool

negated :: forall a. a -> Rep a -> Bool
negated x rep =
  let go :: (a ~ Bool) => b -> Bool
      go _ = not x
  in case rep of
       RBool -> go ()
       RInt  -> True
