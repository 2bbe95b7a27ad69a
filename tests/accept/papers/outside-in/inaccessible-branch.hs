-- mentions: naccessible
-- Contradictory givens make the branch dead: a warning, not an error.
{-# LANGUAGE GADTs #-}
module Example where

data Rep a where
  RInt  :: Rep Int
  RBool :: Rep Bool

size :: Rep Int -> Int
size RInt  = 8
size RBool = 1
