{-# LANGUAGE NoImplicitPrelude, MagicHash #-}

-- | Equality, ordering and the operations on truth values.
module Hfc.Classes
  ( Eq (..), Ord (..), (&&), (||), not, otherwise
  , constructorIndex, sameConstructor, compareConstructors, earlierConstructor
  ) where

import Hfc.Prim
import Hfc.Types

infix 4 ==, /=, <, <=, >, >=
infixr 3 &&
infixr 2 ||

-- | Conjunction. The second argument is evaluated only if the first is 'True'.
(&&) :: Bool -> Bool -> Bool
True && x = x
False && _ = False

-- | Disjunction. The second argument is evaluated only if the first is 'False'.
(||) :: Bool -> Bool -> Bool
True || _ = True
False || x = x

-- | Negation.
not :: Bool -> Bool
not True = False
not False = True

-- | 'True', by a name that reads well as the last guard.
otherwise :: Bool
otherwise = True

-- | Types whose values can be tested for equality.
class Eq a where
  (==), (/=) :: a -> a -> Bool
  x == y = not (x /= y)
  x /= y = not (x == y)
  {-# MINIMAL (==) | (/=) #-}

-- | Types whose values are totally ordered.
class Eq a => Ord a where
  -- | How the first value relates to the second.
  compare :: a -> a -> Ordering
  compare x y
    | x == y = EQ
    | x <= y = LT
    | otherwise = GT

  (<), (<=), (>), (>=) :: a -> a -> Bool
  x < y = case compare x y of LT -> True; _ -> False
  x <= y = case compare x y of GT -> False; _ -> True
  x > y = case compare x y of GT -> True; _ -> False
  x >= y = case compare x y of LT -> False; _ -> True

  -- | Of two equal values, 'max' gives the second and 'min' the first.
  max, min :: a -> a -> a
  max x y = if x <= y then y else x
  min x y = if x <= y then x else y

  {-# MINIMAL compare | (<=) #-}

-- | 'compare' for types whose '<' and '==' are single instructions. It gives 'GT' if either argument is a NaN.
compareDirectly :: Ord a => a -> a -> Ordering
compareDirectly x y
  | x < y = LT
  | x == y = EQ
  | otherwise = GT
{-# INLINE compareDirectly #-}

instance Eq Int where
  I# x == I# y = isTrue# (x ==# y)
  I# x /= I# y = isTrue# (x /=# y)

instance Ord Int where
  compare = compareDirectly
  I# x < I# y = isTrue# (x <# y)
  I# x <= I# y = isTrue# (x <=# y)
  I# x > I# y = isTrue# (x ># y)
  I# x >= I# y = isTrue# (x >=# y)

instance Eq Word where
  W# x == W# y = isTrue# (x ==# y)
  W# x /= W# y = isTrue# (x /=# y)

instance Ord Word where
  compare = compareDirectly
  W# x < W# y = isTrue# (ltWord# x y)
  W# x <= W# y = isTrue# (leWord# x y)
  W# x > W# y = isTrue# (gtWord# x y)
  W# x >= W# y = isTrue# (geWord# x y)

instance Eq Char where
  C# x == C# y = isTrue# (ord# x ==# ord# y)
  C# x /= C# y = isTrue# (ord# x /=# ord# y)

instance Ord Char where
  compare = compareDirectly
  C# x < C# y = isTrue# (ord# x <# ord# y)
  C# x <= C# y = isTrue# (ord# x <=# ord# y)
  C# x > C# y = isTrue# (ord# x ># ord# y)
  C# x >= C# y = isTrue# (ord# x >=# ord# y)

instance Eq Double where
  D# x == D# y = isTrue# (x ==## y)
  D# x /= D# y = isTrue# (x /=## y)

instance Ord Double where
  compare = compareDirectly
  D# x < D# y = isTrue# (x <## y)
  D# x <= D# y = isTrue# (x <=## y)
  D# x > D# y = isTrue# (x >## y)
  D# x >= D# y = isTrue# (x >=## y)

instance Eq Float where
  F# x == F# y = isTrue# (eqFloat# x y)
  F# x /= F# y = isTrue# (neFloat# x y)

instance Ord Float where
  compare = compareDirectly
  F# x < F# y = isTrue# (ltFloat# x y)
  F# x <= F# y = isTrue# (leFloat# x y)
  F# x > F# y = isTrue# (gtFloat# x y)
  F# x >= F# y = isTrue# (geFloat# x y)

instance Eq Bool where
  True == y = y
  False == y = not y

instance Ord Bool where
  compare False True = LT
  compare True False = GT
  compare _ _ = EQ

instance Eq Ordering where
  (==) = sameConstructor

instance Ord Ordering where
  compare = compareConstructors

instance Eq a => Eq [a] where
  [] == [] = True
  (x : xs) == (y : ys) = x == y && xs == ys
  _ == _ = False

-- | Dictionary order.
instance Ord a => Ord [a] where
  compare [] [] = EQ
  compare [] (_ : _) = LT
  compare (_ : _) [] = GT
  compare (x : xs) (y : ys) = case compare x y of
    EQ -> compare xs ys
    decided -> decided

deriving instance Eq a => Eq (Maybe a)
deriving instance Ord a => Ord (Maybe a)

deriving instance (Eq a, Eq b) => Eq (Either a b)
deriving instance (Ord a, Ord b) => Ord (Either a b)

deriving instance Eq ()
deriving instance Ord ()

deriving instance (Eq a, Eq b) => Eq (a, b)
deriving instance (Ord a, Ord b) => Ord (a, b)

deriving instance (Eq a, Eq b, Eq c) => Eq (a, b, c)
deriving instance (Ord a, Ord b, Ord c) => Ord (a, b, c)

-- * For derived instances

-- | The position of a value's constructor in its declaration, from 0. The type must be a data type.
constructorIndex :: a -> Int
constructorIndex x = I# (dataToTag# x)

-- | Whether two values have the same constructor.
sameConstructor :: a -> a -> Bool
sameConstructor x y = constructorIndex x == constructorIndex y

-- | Compares the positions of two values' constructors.
compareConstructors :: a -> a -> Ordering
compareConstructors x y = compare (constructorIndex x) (constructorIndex y)

-- | Whether the first value's constructor is declared before the second's.
earlierConstructor :: a -> a -> Bool
earlierConstructor x y = constructorIndex x < constructorIndex y
