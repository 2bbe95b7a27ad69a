{-# LANGUAGE DataKinds #-}
module KindInOwnGroup where

data Tagged (a :: Tag) = Tagged -- error

data Tag = forall a. Tag (Tagged a)
