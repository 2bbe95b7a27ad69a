-- | What the containers share: the choice between lazy and strict values, and their textual form.
module Data.Containers.Internal
  ( Strictness (..)
  , store
  , Pair (..)
  , toPair
  , showsFromList
  , readsFromList
  ) where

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

-- | Shows a container, given its contents, as a call of @fromList@.
showsFromList :: Show a => Int -> [a] -> ShowS
showsFromList precedence contents =
  showParen (precedence > 10) (showString "fromList " . shows contents)

-- | Reads what 'showsFromList' writes.
readsFromList :: Read a => ([a] -> container) -> Int -> ReadS container
readsFromList fromList precedence = readParen (precedence > 10) $ \text ->
  [(fromList contents, rest) | ("fromList", list) <- lex text, (contents, rest) <- reads list]
