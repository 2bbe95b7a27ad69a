-- | The operations that put new values into one integer map, written once for both kinds of
-- 'Strictness'. "Data.IntMap.Lazy" and "Data.IntMap.Strict" document them and derive the simpler variants.
module Data.IntMap.Internal.Update where

import Data.Containers.Internal
import Data.IntMap.Internal.Query (lookup)
import Data.IntMap.Internal.Tree
import Prelude hiding (lookup)

-- * One key

-- | A map of one entry.
singleton :: Strictness -> Key -> a -> IntMap a
singleton how key value = store how value (Leaf key)
{-# INLINE singleton #-}

-- | A map of at most one entry.
optional :: Strictness -> Key -> Maybe a -> IntMap a
optional how key = maybe Empty (singleton how key)
{-# INLINE optional #-}

-- | Adds an entry, replacing any with the same key.
insert :: Key -> a -> IntMap a -> IntMap a
insert !key value tree = case tree of
  Branch pivot low high
    | key `outside` pivot -> link key (Leaf key value) pivot tree
    | key < pivot -> Branch pivot (insert key value low) high
    | otherwise -> Branch pivot low (insert key value high)
  Leaf k _ | k /= key -> link key (Leaf key value) k tree
  _ -> Leaf key value

-- | Adds an entry, combining the new value with any old one.
insertWithKey :: Strictness -> (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey how f !key value = go
  where
    go tree@(Branch pivot low high)
      | key `outside` pivot = link key (singleton how key value) pivot tree
      | key < pivot = Branch pivot (go low) high
      | otherwise = Branch pivot low (go high)
    go tree@(Leaf k old)
      | k == key = singleton how key (f key value old)
      | otherwise = link key (singleton how key value) k tree
    go Empty = singleton how key value
{-# INLINE insertWithKey #-}

-- | Changes the value at a key, if it is present.
adjustWithKey :: Strictness -> (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey how f !key = go
  where
    go (Branch pivot low high) = if key < pivot then Branch pivot (go low) high else Branch pivot low (go high)
    go (Leaf k value) | k == key = singleton how key (f key value)
    go tree = tree
{-# INLINE adjustWithKey #-}

-- | Adds, changes or removes the value at a key.
alter :: Strictness -> (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter how f !key = go
  where
    go tree@(Branch pivot low high)
      | key `outside` pivot = beside pivot tree
      | key < pivot = branch pivot (go low) high
      | otherwise = branch pivot low (go high)
    go tree@(Leaf k value)
      | k == key = optional how key (f (Just value))
      | otherwise = beside k tree
    go Empty = beside key Empty
    beside other tree = linkAny key (optional how key (f Nothing)) other tree
{-# INLINE alter #-}

-- | 'alter' with an effect.
alterF :: Functor f => Strictness -> (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterF how f !key tree = fmap (\new -> alter how (const new) key tree) (f (lookup key tree))
{-# INLINE alterF #-}

-- | Changes or removes the value at a key, if it is present.
updateWithKey :: Strictness -> (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateWithKey how f key = alter how (>>= f key) key
{-# INLINE updateWithKey #-}

-- | Like 'updateWithKey'. It also returns the old value.
updateLookupWithKey :: Strictness -> (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey how f key tree = toPair (lookup key tree :*: updateWithKey how f key tree)
{-# INLINE updateLookupWithKey #-}

-- | Changes or removes the least entry.
updateMinWithKey :: Strictness -> (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey how f (Branch pivot low high) = branch pivot (updateMinWithKey how f low) high
updateMinWithKey how f (Leaf key value) = optional how key (f key value)
updateMinWithKey _ _ Empty = Empty

-- | Changes or removes the greatest entry.
updateMaxWithKey :: Strictness -> (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMaxWithKey how f (Branch pivot low high) = branch pivot low (updateMaxWithKey how f high)
updateMaxWithKey how f (Leaf key value) = optional how key (f key value)
updateMaxWithKey _ _ Empty = Empty

-- * Every key

-- | Changes every value.
mapWithKey :: Strictness -> (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey how f = go
  where
    go (Branch pivot low high) = Branch pivot (go low) (go high)
    go (Leaf key value) = singleton how key (f key value)
    go Empty = Empty
{-# INLINE mapWithKey #-}

-- | Changes every value with an effect, in order of keys.
traverseWithKey :: Applicative t => Strictness -> (Key -> a -> t b) -> IntMap a -> t (IntMap b)
traverseWithKey how f = go
  where
    go (Branch pivot low high) = liftA2 (Branch pivot) (go low) (go high)
    go (Leaf key value) = singleton how key <$> f key value
    go Empty = pure Empty
{-# INLINE traverseWithKey #-}

-- | Changes or removes every value with an effect, in order of keys.
traverseMaybeWithKey :: Applicative t => Strictness -> (Key -> a -> t (Maybe b)) -> IntMap a -> t (IntMap b)
traverseMaybeWithKey how f = go
  where
    go (Branch pivot low high) = liftA2 (branch pivot) (go low) (go high)
    go (Leaf key value) = optional how key <$> f key value
    go Empty = pure Empty

-- | Changes or removes every value.
mapMaybeWithKey :: Strictness -> (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey how f = go
  where
    go (Branch pivot low high) = branch pivot (go low) (go high)
    go (Leaf key value) = optional how key (f key value)
    go Empty = Empty
{-# INLINE mapMaybeWithKey #-}

-- | Sends every entry to one of two maps.
mapEitherWithKey :: Strictness -> (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey how f = toPair . go
  where
    go (Branch pivot low high) = case go low :*: go high of
      (lowLeft :*: lowRight) :*: (highLeft :*: highRight) ->
        branch pivot lowLeft highLeft :*: branch pivot lowRight highRight
    go (Leaf key value) = case f key value of
      Left new -> singleton how key new :*: Empty
      Right new -> Empty :*: singleton how key new
    go Empty = Empty :*: Empty

-- | Changes every value while threading a state through the keys, ascending or else descending.
mapAccumToward :: Bool -> Strictness -> (s -> Key -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccumToward ascending how f = go
  where
    go state (Branch pivot low high)
      | ascending = both (Branch pivot) state low high
      | otherwise = both (flip (Branch pivot)) state high low
    go state (Leaf key value) = let (after, value') = f state key value in store how (singleton how key value') (after,)
    go state Empty = (state, Empty)
    both rebuild state first second =
      let (between, first') = go state first
          (after, second') = go between second
       in store how (rebuild first' second') (after,)

-- | Changes every value while threading a state through ascending keys.
mapAccumWithKey :: Strictness -> (s -> Key -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccumWithKey = mapAccumToward True

-- | Changes every value while threading a state through descending keys.
mapAccumRWithKey :: Strictness -> (s -> Key -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccumRWithKey = mapAccumToward False

-- * From lists

-- | Inserts the entries one by one.
fromList :: Strictness -> [(Key, a)] -> IntMap a
fromList how entries = foldl' (\tree (key, value) -> store how value (\new -> insert key new tree)) Empty entries
{-# INLINE fromList #-}

-- | Inserts the entries one by one, combining the values of equal keys.
fromListWithKey :: Strictness -> (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWithKey how f entries = foldl' (\tree (key, value) -> insertWithKey how f key value tree) Empty entries
{-# INLINE fromListWithKey #-}

-- | Branches that still lack their upper child, the narrowest first.
data Waiting a = Waiting !Key !(IntMap a) !(Waiting a) | Done

-- | Builds in linear time from keys that ascend, combining the values of equal ones. Each two
-- neighbouring keys are separated by one branch, which completes all the narrower ones before it.
fromAscListWithKey :: Strictness -> (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWithKey _ _ [] = Empty
fromAscListWithKey how f ((firstKey, firstValue) : others) = go Done firstKey firstValue others
  where
    go !stack !key value entries = case entries of
      [] -> finish (store how value (Leaf key)) stack
      (next, its) : rest
        | next == key -> store how (f key its value) (\new -> go stack key new rest)
        | otherwise -> go (push (pivotBetween key next) (store how value (Leaf key)) stack) next its rest
    push !pivot !tree (Waiting earlier low rest) | pivot `wider` earlier = push pivot (Branch earlier low tree) rest
    push pivot tree stack = Waiting pivot tree stack
    finish !tree (Waiting pivot low rest) = finish (Branch pivot low tree) rest
    finish tree Done = tree

-- | Builds from keys that strictly ascend.
fromDistinctAscList :: Strictness -> [(Key, a)] -> IntMap a
fromDistinctAscList how = fromAscListWithKey how (\_ new _ -> new)
