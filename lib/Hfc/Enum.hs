{-# LANGUAGE NoImplicitPrelude, MagicHash #-}

-- | Bounded and enumerable types, and the lists that @[a, b .. c]@ stands for.
module Hfc.Enum
  ( Bounded (..), Enum (..), chr
  , boundedEnumFrom, boundedEnumFromThen, successorError, predecessorError, toEnumError, fromEnumError
  , derivedSucc, derivedPred, derivedEnumFrom, derivedEnumFromThen, derivedToEnumError
  ) where

import Hfc.Base
import Hfc.Char
import Hfc.Integer
import Hfc.Num
import Hfc.Prim
import Hfc.Show
import Hfc.Types

-- | Types with a least and a greatest value.
class Bounded a where
  minBound, maxBound :: a

-- | Types whose values come one after another.
class Enum a where
  -- | The next value, and the previous one.
  succ, pred :: a -> a
  succ x = toEnum (fromEnum x + 1)
  pred x = toEnum (fromEnum x - 1)

  -- | The value at a position.
  toEnum :: Int -> a

  -- | The position of a value.
  fromEnum :: a -> Int

  -- | @[x ..]@
  enumFrom :: a -> [a]
  enumFrom x = map toEnum (enumFrom (fromEnum x))
  {-# INLINE enumFrom #-}

  -- | @[x, y ..]@
  enumFromThen :: a -> a -> [a]
  enumFromThen x y = map toEnum (enumFromThen (fromEnum x) (fromEnum y))

  -- | @[x .. limit]@
  enumFromTo :: a -> a -> [a]
  enumFromTo x limit = map toEnum (enumFromTo (fromEnum x) (fromEnum limit))
  {-# INLINE enumFromTo #-}

  -- | @[x, y .. limit]@
  enumFromThenTo :: a -> a -> a -> [a]
  enumFromThenTo x y limit = map toEnum (enumFromThenTo (fromEnum x) (fromEnum y) (fromEnum limit))

  {-# MINIMAL toEnum, fromEnum #-}

-- | 'enumFrom' for a bounded type.
boundedEnumFrom :: (Enum a, Bounded a) => a -> [a]
boundedEnumFrom x = enumFromTo x maxBound
{-# INLINE boundedEnumFrom #-}

-- | 'enumFromThen' for a bounded type.
boundedEnumFromThen :: (Enum a, Bounded a, Ord a) => a -> a -> [a]
boundedEnumFromThen x y = enumFromThenTo x y (if y >= x then maxBound else minBound)
{-# INLINE boundedEnumFromThen #-}

-- | The errors of 'succ' and 'pred' at the ends of the named integer type.
successorError, predecessorError :: String -> a
successorError name = errorWithoutStackTrace ("Enum.succ{" ++ name ++ "}: tried to take `succ' of maxBound")
predecessorError name = errorWithoutStackTrace ("Enum.pred{" ++ name ++ "}: tried to take `pred' of minBound")
{-# NOINLINE successorError #-}
{-# NOINLINE predecessorError #-}

-- | The error of 'toEnum' at the named integer type, given the text of its bounds.
toEnumError :: String -> Int -> String -> a
toEnumError name tag bounds =
  errorWithoutStackTrace ("Enum.toEnum{" ++ name ++ "}: tag (" ++ show tag ++ ") is outside of bounds " ++ bounds)
{-# NOINLINE toEnumError #-}

-- | The error of 'fromEnum' at the named type, for a word that no 'Int' can hold.
fromEnumError :: String -> Word -> a
fromEnumError name value =
  errorWithoutStackTrace $
    "Enum.fromEnum{" ++ name ++ "}: value (" ++ show value ++ ") is outside of Int's bounds "
      ++ show (minBound :: Int, maxBound :: Int)
{-# NOINLINE fromEnumError #-}

-- | The error of a method, named with its type, whose result would be out of range.
badArgument :: String -> a
badArgument method = errorWithoutStackTrace ("Prelude.Enum." ++ method ++ ": bad argument")
{-# NOINLINE badArgument #-}

-- | @[first .. limit]@ for machine integers. It never computes a value past the limit, which might overflow.
countUp :: (Ord a, Num a) => a -> a -> [a]
countUp first limit = build $ \cons nil ->
  let go !x = cons x (if x == limit then nil else go (x + 1))
   in if first > limit then nil else go first
{-# INLINE countUp #-}

-- | @[first, second .. limit]@ for machine integers, given their bits as a word.
--
-- It counts down the unsigned distance to the limit, which cannot overflow and serves both directions.
countBy :: (Ord a, Num a) => (a -> Word) -> a -> a -> a -> [a]
countBy bits first second limit = build $ \cons nil ->
  let !ascending = second >= first
      !delta = second - first
      !stride = bits (if ascending then delta else negate delta)
      go !x !distance = cons x (if distance < stride then nil else go (x + delta) (distance - stride))
   in if (if ascending then first > limit else first < limit)
        then nil
        else go first (bits (if ascending then limit - first else first - limit))
{-# INLINE countBy #-}

instance Bounded Int where
  minBound = I# (shiftL# 1# 63#)
  maxBound = 0x7FFFFFFFFFFFFFFF

instance Enum Int where
  succ n
    | n == maxBound = errorWithoutStackTrace "Prelude.Enum.succ{Int}: tried to take `succ' of maxBound"
    | otherwise = n + 1
  pred n
    | n == minBound = errorWithoutStackTrace "Prelude.Enum.pred{Int}: tried to take `pred' of minBound"
    | otherwise = n - 1
  toEnum n = n
  fromEnum n = n
  enumFrom x = countUp x maxBound
  {-# INLINE enumFrom #-}
  enumFromThen x y = boundedEnumFromThen x y
  {-# INLINE enumFromThen #-}
  enumFromTo x limit = countUp x limit
  {-# INLINE enumFromTo #-}
  enumFromThenTo x y limit = countBy intToWord x y limit
  {-# INLINE enumFromThenTo #-}

instance Bounded Word where
  minBound = 0
  maxBound = W# (notI# 0#)

instance Enum Word where
  succ n = if n == maxBound then successorError "Word" else n + 1
  pred n = if n == minBound then predecessorError "Word" else n - 1
  toEnum n = if n < 0 then toEnumError "Word" n (show (minBound :: Word, maxBound :: Word)) else intToWord n
  fromEnum n = if wordToInt n < 0 then fromEnumError "Word" n else wordToInt n
  enumFrom x = countUp x maxBound
  {-# INLINE enumFrom #-}
  enumFromThen x y = boundedEnumFromThen x y
  enumFromTo x limit = countUp x limit
  {-# INLINE enumFromTo #-}
  enumFromThenTo x y limit = countBy id x y limit
  {-# INLINE enumFromThenTo #-}

-- | Steps from a first value until one is past the end.
stepUntil :: (Integer -> Bool) -> Integer -> Integer -> [Integer]
stepUntil past first delta = build $ \cons nil ->
  let go !x = if past x then nil else cons x (go (x + delta)) in go first
{-# INLINE stepUntil #-}

instance Enum Integer where
  succ n = n + 1
  pred n = n - 1
  toEnum (I# n) = IS n
  fromEnum n = I# (integerToInt n)
  enumFrom x = stepUntil (const False) x 1
  {-# INLINE enumFrom #-}
  enumFromThen x y = stepUntil (const False) x (y - x)
  {-# INLINE enumFromThen #-}
  enumFromTo x limit = stepUntil (> limit) x 1
  {-# INLINE enumFromTo #-}
  enumFromThenTo x y limit = let !ascending = y >= x in
    stepUntil (\n -> if ascending then n > limit else n < limit) x (y - x)
  {-# INLINE enumFromThenTo #-}

-- | The character at a code point.
chr :: Int -> Char
chr code
  | intToWord code <= 0x10FFFF = unsafeChr code
  | otherwise = badCodePoint code

-- | The error of 'chr'.
badCodePoint :: Int -> a
badCodePoint code = errorWithoutStackTrace ("Prelude.chr: bad argument: " ++ showsPrec 9 code "")
{-# NOINLINE badCodePoint #-}

instance Bounded Char where
  minBound = '\0'
  maxBound = '\x10FFFF'

instance Enum Char where
  succ c = if c == maxBound then badArgument "Char.succ" else unsafeChr (ord c + 1)
  pred c = if c == minBound then badArgument "Char.pred" else unsafeChr (ord c - 1)
  toEnum = chr
  fromEnum = ord
  enumFrom x = boundedEnumFrom x
  {-# INLINE enumFrom #-}
  enumFromThen = boundedEnumFromThen
  enumFromTo x limit = map unsafeChr (countUp (ord x) (ord limit))
  {-# INLINE enumFromTo #-}

instance Bounded Bool where
  minBound = False
  maxBound = True

instance Enum Bool where
  succ b = if b then badArgument "Bool.succ" else True
  pred b = if b then False else badArgument "Bool.pred"
  toEnum 0 = False
  toEnum 1 = True
  toEnum _ = badArgument "Bool.toEnum"
  fromEnum b = if b then 1 else 0
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

instance Bounded Ordering where
  minBound = LT
  maxBound = GT

instance Enum Ordering where
  succ x = if x == GT then badArgument "Ordering.succ" else toEnum (fromEnum x + 1)
  pred x = if x == LT then badArgument "Ordering.pred" else toEnum (fromEnum x - 1)
  toEnum 0 = LT
  toEnum 1 = EQ
  toEnum 2 = GT
  toEnum _ = badArgument "Ordering.toEnum"
  fromEnum x = constructorIndex x
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

instance Bounded () where
  minBound = ()
  maxBound = ()

instance Enum () where
  succ _ = badArgument "().succ"
  pred _ = badArgument "().pred"
  toEnum 0 = ()
  toEnum _ = badArgument "().toEnum"
  fromEnum () = 0
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

-- * For derived instances
--
-- These are given the type's name and the position of its last constructor.

-- | The derived 'succ'.
derivedSucc :: Enum a => Addr# -> Int -> a -> a
derivedSucc name final x = if fromEnum x == final then pastTheEnd "succ" name "last" else toEnum (fromEnum x + 1)

-- | The derived 'pred'.
derivedPred :: Enum a => Addr# -> Int -> a -> a
derivedPred name _ x = if fromEnum x == 0 then pastTheEnd "pred" name "first" else toEnum (fromEnum x - 1)

-- | The derived 'enumFrom'.
derivedEnumFrom :: Enum a => Int -> a -> [a]
derivedEnumFrom final x = map toEnum (countUp (fromEnum x) final)

-- | The derived 'enumFromThen'.
derivedEnumFromThen :: Enum a => Int -> a -> a -> [a]
derivedEnumFromThen final x y = map toEnum (enumFromThenTo first second (if second >= first then final else 0))
  where
    first = fromEnum x
    second = fromEnum y

-- | The error of a method that would step off one end of an enumeration.
pastTheEnd :: String -> Addr# -> String -> a
pastTheEnd method name end =
  errorWithoutStackTrace $
    method ++ "{" ++ unpackString name ++ "}: tried to take `" ++ method ++ "' of " ++ end ++ " tag in enumeration"
{-# NOINLINE pastTheEnd #-}

-- | The error of the derived 'toEnum'.
derivedToEnumError :: Addr# -> Int -> Int -> a
derivedToEnumError name final tag =
  errorWithoutStackTrace $
    "toEnum{" ++ unpackString name ++ "}: tag (" ++ show tag ++ ") is outside of enumeration's range (0,"
      ++ shows final ")"
{-# NOINLINE derivedToEnumError #-}
