-- | The operations that put new values into one map, written once for both kinds of 'Strictness'.
-- "Data.Map.Lazy" and "Data.Map.Strict" document them and derive the simpler variants.
module Data.Map.Internal.Update where

import Data.Containers.Internal
import Data.Map.Internal.Query (lookup)
import Data.Map.Internal.Split (delete)
import Data.Map.Internal.Tree
import Prelude hiding (lookup)

-- * One key

-- | A map of one entry.
singleton :: Strictness -> k -> a -> Map k a
singleton how key value = store how value (leaf key)
{-# INLINE singleton #-}

-- | Adds an entry, replacing any with the same key.
insert :: Ord k => k -> a -> Map k a -> Map k a
insert !key value = go
  where
    go Empty = leaf key value
    go (Node count k v left right) = case compare key k of
      LT -> balanceLeft k v (go left) right
      GT -> balanceRight k v left (go right)
      EQ -> Node count key value left right

-- | Adds an entry, combining the new value with any old one.
insertWithKey :: Ord k => Strictness -> (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey how f !key value = go
  where
    go Empty = singleton how key value
    go (Node count k v left right) = case compare key k of
      LT -> balanceLeft k v (go left) right
      GT -> balanceRight k v left (go right)
      EQ -> store how (f key value v) (\new -> Node count key new left right)
{-# INLINE insertWithKey #-}

-- | Changes the value at a key, if it is present.
adjustWithKey :: Ord k => Strictness -> (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey how f !key = go
  where
    go Empty = Empty
    go (Node count k v left right) = case compare key k of
      LT -> Node count k v (go left) right
      GT -> Node count k v left (go right)
      EQ -> store how (f k v) (\new -> Node count k new left right)
{-# INLINE adjustWithKey #-}

-- | Gives a node a new value, or removes it.
replaceRoot :: Strictness -> k -> Maybe a -> Map k a -> Map k a -> Map k a
replaceRoot _ _ Nothing left right = glue left right
replaceRoot how key (Just value) left right = store how value (\new -> node key new left right)
{-# INLINE replaceRoot #-}

-- | Changes or removes the value at a key, if it is present.
updateWithKey :: Ord k => Strictness -> (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey how f !key = go
  where
    go Empty = Empty
    go (Node _ k v left right) = case compare key k of
      LT -> balanceRight k v (go left) right
      GT -> balanceLeft k v left (go right)
      EQ -> replaceRoot how k (f k v) left right
{-# INLINE updateWithKey #-}

-- | Like 'updateWithKey'. It also returns the new value, or the old one if that was removed.
updateLookupWithKey :: Ord k => Strictness -> (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey how f key tree = case lookup key tree of
  Nothing -> (Nothing, tree)
  Just old -> case f key old of
    Nothing -> toPair (Just old :*: delete key tree)
    Just new -> toPair (Just new :*: adjustWithKey how (\_ _ -> new) key tree)
{-# INLINE updateLookupWithKey #-}

-- | Adds, changes or removes the value at a key.
alter :: Ord k => Strictness -> (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter how f !key = go
  where
    go Empty = maybe Empty (singleton how key) (f Nothing)
    go (Node _ k v left right) = case compare key k of
      LT -> balance k v (go left) right
      GT -> balance k v left (go right)
      EQ -> replaceRoot how k (f (Just v)) left right
{-# INLINE alter #-}

-- | 'alter' with an effect.
alterF :: (Ord k, Functor f) => Strictness -> (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF how f !key tree = fmap (\new -> alter how (const new) key tree) (f (lookup key tree))
{-# INLINE alterF #-}

-- | Changes or removes the entry at a position.
updateAt :: Strictness -> (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt how f = go
  where
    go !_ Empty = errorWithoutStackTrace "Map.updateAt: index out of range"
    go position (Node _ key value left right) = case compare position (size left) of
      LT -> balanceRight key value (go position left) right
      GT -> balanceLeft key value left (go (position - size left - 1) right)
      EQ -> replaceRoot how key (f key value) left right

-- | Changes or removes the least entry.
updateMinWithKey :: Strictness -> (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey _ _ Empty = Empty
updateMinWithKey how f tree = updateAt how f 0 tree

-- | Changes or removes the greatest entry.
updateMaxWithKey :: Strictness -> (k -> a -> Maybe a) -> Map k a -> Map k a
updateMaxWithKey _ _ Empty = Empty
updateMaxWithKey how f tree = updateAt how f (size tree - 1) tree

-- * Every key

-- | Changes every value.
mapWithKey :: Strictness -> (k -> a -> b) -> Map k a -> Map k b
mapWithKey how f = go
  where
    go Empty = Empty
    go (Node count key value left right) = store how (f key value) (\new -> Node count key new (go left) (go right))
{-# INLINE mapWithKey #-}

-- | Changes every value with an effect, in order of keys.
traverseWithKey :: Applicative t => Strictness -> (k -> a -> t b) -> Map k a -> t (Map k b)
traverseWithKey how f = go
  where
    go Empty = pure Empty
    go (Node 1 key value _ _) = singleton how key <$> f key value
    go (Node count key value left right) = liftA2 rebuild (go left) (f key value) <*> go right
      where
        rebuild left' value' right' = store how value' (\new -> Node count key new left' right')
{-# INLINE traverseWithKey #-}

-- | 'linkMaybe' for a new value.
linkNew :: Strictness -> k -> Maybe a -> Map k a -> Map k a -> Map k a
linkNew _ _ Nothing left right = append left right
linkNew how key (Just value) left right = store how value (\new -> link key new left right)
{-# INLINE linkNew #-}

-- | Changes or removes every value with an effect, in order of keys.
traverseMaybeWithKey :: Applicative t => Strictness -> (k -> a -> t (Maybe b)) -> Map k a -> t (Map k b)
traverseMaybeWithKey how f = go
  where
    go Empty = pure Empty
    go (Node _ key value left right) = liftA2 (flip (linkNew how key)) (go left) (f key value) <*> go right

-- | Changes or removes every value.
mapMaybeWithKey :: Strictness -> (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey how f = go
  where
    go Empty = Empty
    go (Node _ key value left right) = linkNew how key (f key value) (go left) (go right)
{-# INLINE mapMaybeWithKey #-}

-- | Sends every entry to one of two maps.
mapEitherWithKey :: Strictness -> (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey how f tree = toPair (select (either Just (const Nothing)) :*: select (either (const Nothing) Just))
  where
    results = mapWithKey Strict f tree
    select side = mapMaybeWithKey how (const side) results

-- | Changes every value while threading a state through ascending keys.
mapAccumWithKey :: Strictness -> (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumWithKey how f = go
  where
    go state Empty = (state, Empty)
    go state (Node count key value left right) =
      let (afterLeft, left') = go state left
          (afterRoot, value') = f afterLeft key value
          (afterRight, right') = go afterRoot right
       in store how value' (\new -> (afterRight, Node count key new left' right'))

-- | Changes every value while threading a state through descending keys.
mapAccumRWithKey :: Strictness -> (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumRWithKey how f state = fmap mirror . mapAccumWithKey how f state . mirror

-- | The tree with the order of its entries reversed.
mirror :: Map k a -> Map k a
mirror Empty = Empty
mirror (Node count key value left right) = Node count key value (mirror right) (mirror left)

-- * From lists

-- | Builds in linear time for as long as the keys ascend, and inserts the rest one by one.
fromList :: Ord k => Strictness -> [(k, a)] -> Map k a
fromList _ [] = Empty
fromList how ((firstKey, firstValue) : others) = ascending Start firstKey firstValue others
  where
    ascending !builder !key value entries = store how value $ \new -> case entries of
      (next, its) : rest | key < next -> ascending (push builder key new) next its rest
      _ -> foldl' add (finish (push builder key new)) entries
    add tree (key, value) = store how value (\new -> insert key new tree)
{-# INLINE fromList #-}

-- | Inserts the entries one by one.
fromListWithKey :: Ord k => Strictness -> (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey how f entries = foldl' (\tree (key, value) -> insertWithKey how f key value tree) Empty entries
{-# INLINE fromListWithKey #-}

-- | Builds from keys that strictly ascend.
fromDistinctAscList :: Strictness -> [(k, a)] -> Map k a
fromDistinctAscList how entries = finish (foldl' add Start entries)
  where
    add builder (key, value) = store how value (push builder key)
{-# INLINE fromDistinctAscList #-}

-- | Builds from keys that strictly descend.
fromDistinctDescList :: Strictness -> [(k, a)] -> Map k a
fromDistinctDescList how = mirror . fromDistinctAscList how

-- | Builds from keys that ascend, combining the values of equal ones.
fromAscListWithKey :: Eq k => Strictness -> (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey _ _ [] = Empty
fromAscListWithKey how f ((firstKey, firstValue) : others) = go Start firstKey firstValue others
  where
    go !builder !key value entries = case entries of
      [] -> finish (store how value (push builder key))
      (next, its) : rest
        | next == key -> store how (f next its value) (\new -> go builder next new rest)
        | otherwise -> go (store how value (push builder key)) next its rest

-- | Builds from keys that descend, combining the values of equal ones.
fromDescListWithKey :: Eq k => Strictness -> (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromDescListWithKey how f = mirror . fromAscListWithKey how f

-- | /O(n)/. Changes the keys by a function that must keep them in strictly ascending order.
mapKeysMonotonic :: (k -> j) -> Map k a -> Map j a
mapKeysMonotonic _ Empty = Empty
mapKeysMonotonic f (Node count key value left right) =
  Node count (f key) value (mapKeysMonotonic f left) (mapKeysMonotonic f right)
