-- A local binding is not abstracted over a dictionary that only its call site has.
{-# LANGUAGE GADTs #-}
module Example where

data Shown a where
  Shown :: Show a => a -> Shown a

render :: a -> Shown a -> String
render x s =
  let go _ = show x -- error
  in case s of Shown v -> show v ++ go ()
