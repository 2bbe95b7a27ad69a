-- | Types that can index arrays.
module Hfc.Ix (Ix (..), checkedIndex, enumerationRange, enumerationIndex, enumerationInRange, nextIndex) where

import Hfc.Classes (constructorIndex)

-- | Types whose values between two bounds can be numbered from 0.
class Ord a => Ix a where
  -- | The values between the bounds, in order.
  range :: (a, a) -> [a]

  -- | The position of a value in the 'range'. It is an error if it is not there.
  index :: (a, a) -> a -> Int
  index bounds i = if inRange bounds i then unsafeIndex bounds i else outOfRange
  {-# INLINE index #-}

  -- | 'index' without the check.
  unsafeIndex :: (a, a) -> a -> Int
  unsafeIndex = index

  -- | Whether a value is in the 'range'.
  inRange :: (a, a) -> a -> Bool

  -- | The length of the 'range'.
  rangeSize :: (a, a) -> Int
  rangeSize bounds@(_, high) = if inRange bounds high then unsafeIndex bounds high + 1 else 0

  -- | 'rangeSize' of a range that is not empty.
  unsafeRangeSize :: (a, a) -> Int
  unsafeRangeSize bounds@(_, high) = unsafeIndex bounds high + 1

  -- | Internal: 'inRange' for bounds that are known not to be empty, which can be cheaper.
  inOccupiedRange :: (a, a) -> a -> Bool
  inOccupiedRange = inRange

  -- | Internal: 'index' into an array of so many elements. The second check keeps memory safe from a faulty instance.
  safeIndex :: (a, a) -> Int -> a -> Int
  safeIndex bounds count i =
    let offset = index bounds i in if offset `below` count then offset else badOffset offset count
  {-# INLINE safeIndex #-}

  {-# MINIMAL range, (index | unsafeIndex), inRange #-}

-- | Whether an offset is at least 0 and less than a count, in one comparison.
below :: Int -> Int -> Bool
below offset count = (fromIntegral offset :: Word) < fromIntegral count

-- | The error of 'safeIndex'.
badOffset :: Int -> Int -> Int
badOffset offset count =
  errorWithoutStackTrace ("Error in array index; " ++ show offset ++ " not in range [0.." ++ show count ++ ")")
{-# NOINLINE badOffset #-}

-- | The error of 'index' at a type that may have no 'Show' instance.
outOfRange :: a
outOfRange = errorWithoutStackTrace "Error in array index"
{-# NOINLINE outOfRange #-}

-- | 'index' with an error that gives the type's name and the values.
checkedIndex :: (Ix a, Show a) => String -> (a, a) -> a -> Int
checkedIndex name bounds@(low, high) i = if inRange bounds i then unsafeIndex bounds i else indexError name low high i
{-# INLINE checkedIndex #-}

-- | The error of 'checkedIndex'.
indexError :: Show a => String -> a -> a -> a -> b
indexError name low high i =
  errorWithoutStackTrace $
    "Ix{" ++ name ++ "}.index: Index (" ++ show i ++ ") out of range (" ++ show (low, high) ++ ")"
{-# NOINLINE indexError #-}

-- | 'inRange' for types whose ranges follow their order.
between :: Ord a => (a, a) -> a -> Bool
between (low, high) i = low <= i && i <= high

instance Ix Int where
  range (low, high) = [low .. high]
  {-# INLINE range #-}
  index bounds i = checkedIndex "Int" bounds i
  {-# INLINE index #-}
  inOccupiedRange (low, high) i = not ((high - low) `below` (i - low))
  safeIndex (low, high) count i = if (i - low) `below` count then i - low else indexError "Int" low high i
  {-# INLINE safeIndex #-}
  unsafeIndex (low, _) i = i - low
  inRange = between

instance Ix Word where
  range (low, high) = [low .. high]
  unsafeIndex (low, _) i = fromIntegral (i - low)
  inRange = between

instance Ix Integer where
  range (low, high) = [low .. high]
  index = checkedIndex "Integer"
  unsafeIndex (low, _) i = fromInteger (i - low)
  inRange = between

instance Ix Char where
  range (low, high) = [low .. high]
  index = checkedIndex "Char"
  unsafeIndex (low, _) i = fromEnum i - fromEnum low
  inRange = between

instance Ix Bool where
  range = enumerationRange toEnum
  index = checkedIndex "Bool"
  unsafeIndex = enumerationIndex
  inRange = enumerationInRange

instance Ix Ordering where
  range = enumerationRange toEnum
  index = checkedIndex "Ordering"
  unsafeIndex = enumerationIndex
  inRange = enumerationInRange

instance Ix () where
  range ((), ()) = [()]
  unsafeIndex ((), ()) () = 0
  inRange ((), ()) () = True

-- | 'safeIndex' for tuples. An empty array passes no offset, so its bounds may be tested as if they were not empty.
tupleIndex :: Ix a => (a, a) -> Int -> a -> Int
tupleIndex bounds count i
  | inOccupiedRange bounds i, let offset = unsafeIndex bounds i, offset `below` count = offset
  | otherwise = outOfRange
{-# INLINE tupleIndex #-}

-- | The last component varies fastest.
instance (Ix a, Ix b) => Ix (a, b) where
  range ((a, b), (a', b')) = [(i, j) | i <- range (a, a'), j <- range (b, b')]
  {-# INLINE range #-}
  unsafeIndex ((a, b), (a', b')) (i, j) = nextIndex (unsafeIndex (a, a') i) (b, b') j
  {-# INLINE unsafeIndex #-}
  inRange ((a, b), (a', b')) (i, j) = inRange (a, a') i && inRange (b, b') j
  {-# INLINE inRange #-}
  inOccupiedRange ((a, b), (a', b')) (i, j) = inOccupiedRange (a, a') i && inOccupiedRange (b, b') j
  {-# INLINE inOccupiedRange #-}
  safeIndex bounds count i = tupleIndex bounds count i
  {-# INLINE safeIndex #-}

instance (Ix a, Ix b, Ix c) => Ix (a, b, c) where
  range ((a, b, c), (a', b', c')) = [(i, j, k) | i <- range (a, a'), j <- range (b, b'), k <- range (c, c')]
  unsafeIndex ((a, b, c), (a', b', c')) (i, j, k) = nextIndex (unsafeIndex ((a, b), (a', b')) (i, j)) (c, c') k
  {-# INLINE unsafeIndex #-}
  inRange ((a, b, c), (a', b', c')) (i, j, k) = inRange ((a, b), (a', b')) (i, j) && inRange (c, c') k
  {-# INLINE inRange #-}
  inOccupiedRange ((a, b, c), (a', b', c')) (i, j, k) =
    inOccupiedRange ((a, b), (a', b')) (i, j) && inOccupiedRange (c, c') k
  {-# INLINE inOccupiedRange #-}
  safeIndex bounds count i = tupleIndex bounds count i
  {-# INLINE safeIndex #-}

-- * For derived instances

-- | 'range' for a type whose constructors have no fields, given the constructor at each position.
enumerationRange :: (Int -> a) -> (a, a) -> [a]
enumerationRange constructorAt (low, high) = map constructorAt [constructorIndex low .. constructorIndex high]

-- | 'unsafeIndex' for such a type.
enumerationIndex :: (a, a) -> a -> Int
enumerationIndex (low, _) i = constructorIndex i - constructorIndex low

-- | 'inRange' for such a type.
enumerationInRange :: (a, a) -> a -> Bool
enumerationInRange (low, high) i = between (constructorIndex low, constructorIndex high) (constructorIndex i)

-- | Extends the position of a product's first components by one more.
nextIndex :: Ix a => Int -> (a, a) -> a -> Int
nextIndex sofar bounds i = sofar * unsafeRangeSize bounds + unsafeIndex bounds i
{-# INLINE nextIndex #-}
