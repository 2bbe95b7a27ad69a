-- | What the containers share: the choice between lazy and strict values, and their textual form.
module Data.Containers.Internal
  ( Strictness (..)
  , store
  , Pair (..)
  , toPair
  , showsFromList
  , readsFromList
  ) where

import Data.Functor.Classes

-- | Whether a value is evaluated before it is put into a container.
--
-- Each operation that makes values is written once, with this as its first argument. It is
-- inlined into the lazy and the strict module, where the test disappears.
data Strictness = Lazy | Strict

-- | Hands a value to the code that stores it, evaluating it first if asked to.
store :: Strictness -> a -> (a -> b) -> b
store Lazy value keep = keep value
store Strict value keep = value `seq` keep value
{-# INLINE store #-}

infixr 1 :*:

-- | A pair of evaluated things, for recursions that return two results.
data Pair a b = !a :*: !b

-- | The same as an ordinary pair.
toPair :: Pair a b -> (a, b)
toPair (a :*: b) = (a, b)

-- | Shows a container as a call of @fromList@, given how to show its contents.
showsFromList :: (contents -> ShowS) -> Int -> contents -> ShowS
showsFromList list = showsUnaryWith (const list) "fromList"

-- | Reads what 'showsFromList' writes, given how to read the contents and make a container of them.
readsFromList :: ReadS contents -> (contents -> container) -> Int -> ReadS container
readsFromList list fromList = readsData (readsUnaryWith (const list) "fromList" fromList)
