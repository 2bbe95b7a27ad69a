-- type: relabel :: Tagged a Int -> b -> Tagged b Int
{-# LANGUAGE GADTs, TypeFamilies #-}
module RecordUpdate where

data Tagged a b where
  Tagged :: {label :: a, hidden :: c} -> Tagged a Int

relabel record new = record {label = new}

type family Element c

data Cached c = Cached {first :: Element c, hits :: Int}

-- The field that is kept fixes the type of the updated record.
touched :: Cached c -> Int
touched cached = hits (cached {hits = 1})
