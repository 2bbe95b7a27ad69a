{-# LANGUAGE LiberalTypeSynonyms #-}
module Liberal where

type Pair a = (a, a)
type Apply f = Wrap f
newtype Wrap f = Wrap (f Int)

stillPartial :: Apply Pair -- error
stillPartial = undefined

stillImpredicative :: Pair (forall a. a) -- error
stillImpredicative = undefined
