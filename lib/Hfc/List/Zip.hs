-- | Zipping and unzipping four to seven lists.
module Hfc.List.Zip
  ( zip4, zip5, zip6, zip7, zipWith4, zipWith5, zipWith6, zipWith7, unzip4, unzip5, unzip6, unzip7
  ) where

-- | 'zip' for four lists.
zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
zip4 = zipWith4 (,,,)

-- | 'zip' for five lists.
zip5 :: [a] -> [b] -> [c] -> [d] -> [e] -> [(a, b, c, d, e)]
zip5 = zipWith5 (,,,,)

-- | 'zip' for six lists.
zip6 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [(a, b, c, d, e, f)]
zip6 = zipWith6 (,,,,,)

-- | 'zip' for seven lists.
zip7 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [(a, b, c, d, e, f, g)]
zip7 = zipWith7 (,,,,,,)

-- | 'zipWith' for four lists.
zipWith4 :: (a -> b -> c -> d -> e) -> [a] -> [b] -> [c] -> [d] -> [e]
zipWith4 combine as bs cs = zipWith ($) (zipWith3 combine as bs cs)

-- | 'zipWith' for five lists.
zipWith5 :: (a -> b -> c -> d -> e -> f) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f]
zipWith5 combine as bs cs ds = zipWith ($) (zipWith4 combine as bs cs ds)

-- | 'zipWith' for six lists.
zipWith6 :: (a -> b -> c -> d -> e -> f -> g) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g]
zipWith6 combine as bs cs ds es = zipWith ($) (zipWith5 combine as bs cs ds es)

-- | 'zipWith' for seven lists.
zipWith7 :: (a -> b -> c -> d -> e -> f -> g -> h) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [h]
zipWith7 combine as bs cs ds es fs = zipWith ($) (zipWith6 combine as bs cs ds es fs)

-- | 'unzip' for four components.
unzip4 :: [(a, b, c, d)] -> ([a], [b], [c], [d])
unzip4 = foldr add ([], [], [], [])
  where
    add (a, b, c, d) ~(as, bs, cs, ds) =
      (a : as, b : bs, c : cs, d : ds)

-- | 'unzip' for five components.
unzip5 :: [(a, b, c, d, e)] -> ([a], [b], [c], [d], [e])
unzip5 = foldr add ([], [], [], [], [])
  where
    add (a, b, c, d, e) ~(as, bs, cs, ds, es) =
      (a : as, b : bs, c : cs, d : ds, e : es)

-- | 'unzip' for six components.
unzip6 :: [(a, b, c, d, e, f)] -> ([a], [b], [c], [d], [e], [f])
unzip6 = foldr add ([], [], [], [], [], [])
  where
    add (a, b, c, d, e, f) ~(as, bs, cs, ds, es, fs) =
      (a : as, b : bs, c : cs, d : ds, e : es, f : fs)

-- | 'unzip' for seven components.
unzip7 :: [(a, b, c, d, e, f, g)] -> ([a], [b], [c], [d], [e], [f], [g])
unzip7 = foldr add ([], [], [], [], [], [], [])
  where
    add (a, b, c, d, e, f, g) ~(as, bs, cs, ds, es, fs, gs) =
      (a : as, b : bs, c : cs, d : ds, e : es, f : fs, g : gs)
