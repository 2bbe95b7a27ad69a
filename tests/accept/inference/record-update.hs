-- type: relabel :: Tagged a c -> b -> Tagged b c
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

-- The match refines the index, so it need not be known.
anyIndex :: Tagged a b -> Tagged Char b
anyIndex record = record {label = 'c'}
