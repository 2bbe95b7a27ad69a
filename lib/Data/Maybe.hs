-- | Optional values.
module Data.Maybe
  ( Maybe (..), maybe, isJust, isNothing, fromJust, fromMaybe, listToMaybe, maybeToList, catMaybes, mapMaybe
  ) where

import Hfc.Base (build)
import Hfc.Types (HasCallStack (..), errorAt)

-- | Whether there is a value.
isJust :: Maybe a -> Bool
isJust = maybe False (const True)

-- | Whether there is no value.
isNothing :: Maybe a -> Bool
isNothing = not . isJust

-- | The value, which must be there.
fromJust :: HasCallStack => Maybe a -> a
fromJust (Just x) = x
fromJust Nothing = errorAt callStack "Maybe.fromJust: Nothing"

-- | The value, or else the default.
fromMaybe :: a -> Maybe a -> a
fromMaybe fallback optional = maybe fallback id optional

-- | The first element, if there is one.
listToMaybe :: [a] -> Maybe a
listToMaybe xs = foldr (\x _ -> Just x) Nothing xs
{-# INLINE listToMaybe #-}

-- | A list of one element or none.
maybeToList :: Maybe a -> [a]
maybeToList Nothing = []
maybeToList (Just x) = [x]

-- | The values that are there.
catMaybes :: [Maybe a] -> [a]
catMaybes xs = mapMaybe id xs
{-# INLINE catMaybes #-}

-- | Maps, and keeps the results that are there.
mapMaybe :: (a -> Maybe b) -> [a] -> [b]
mapMaybe f xs = build (\cons nil -> foldr (\x rest -> maybe rest (`cons` rest) (f x)) nil xs)
{-# INLINE mapMaybe #-}
