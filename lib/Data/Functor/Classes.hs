-- | 'Eq', 'Ord', 'Show' and 'Read' for type constructors, given how to treat their elements.
module Data.Functor.Classes
  ( Eq1 (..), eq1, Ord1 (..), compare1, Show1 (..), showsPrec1, Read1 (..), readsPrec1
  , Eq2 (..), eq2, Ord2 (..), compare2, Show2 (..), showsPrec2
  , showsUnaryWith, showsBinaryWith, readsData, readsUnaryWith, readsBinaryWith
  ) where

import Data.Functor.Compose
import Data.Functor.Const
import Data.Functor.Identity
import Data.Functor.Product
import Data.Functor.Sum
import Data.Proxy
import Hfc.Monoid (NonEmpty (..))
import Hfc.Show (showListWith, showTuple)

-- | 'Eq' for a constructor of one argument.
class Eq1 f where
  liftEq :: (a -> b -> Bool) -> f a -> f b -> Bool

-- | 'Ord' for a constructor of one argument.
class Eq1 f => Ord1 f where
  liftCompare :: (a -> b -> Ordering) -> f a -> f b -> Ordering

-- | 'Show' for a constructor of one argument, given 'showsPrec' and 'showList' for the elements.
class Show1 f where
  liftShowsPrec :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> f a -> ShowS

  liftShowList :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> [f a] -> ShowS
  liftShowList one list = showListWith (liftShowsPrec one list 0)

-- | 'Read' for a constructor of one argument, given 'readsPrec' and 'readList' for the elements.
class Read1 f where
  liftReadsPrec :: (Int -> ReadS a) -> ReadS [a] -> Int -> ReadS (f a)

  liftReadList :: (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
  liftReadList one list =
    readParen False (\text -> [result | ("[", rest) <- lex text, result <- end rest ++ items rest])
    where
      end text = [([], rest) | ("]", rest) <- lex text]
      items text = [(x : xs, rest) | (x, after) <- liftReadsPrec one list 0 text, (xs, rest) <- end after ++ more after]
      more text = [result | (",", rest) <- lex text, result <- items rest]

-- | 'Eq' for a constructor of two arguments.
class Eq2 f where
  liftEq2 :: (a -> b -> Bool) -> (c -> d -> Bool) -> f a c -> f b d -> Bool

-- | 'Ord' for a constructor of two arguments.
class Eq2 f => Ord2 f where
  liftCompare2 :: (a -> b -> Ordering) -> (c -> d -> Ordering) -> f a c -> f b d -> Ordering

-- | 'Show' for a constructor of two arguments.
class Show2 f where
  liftShowsPrec2
    :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) -> Int -> f a b -> ShowS

  liftShowList2 :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) -> [f a b] -> ShowS
  liftShowList2 one list one' list' = showListWith (liftShowsPrec2 one list one' list' 0)

-- | A definition of '=='.
eq1 :: (Eq1 f, Eq a) => f a -> f a -> Bool
eq1 = liftEq (==)

-- | A definition of 'compare'.
compare1 :: (Ord1 f, Ord a) => f a -> f a -> Ordering
compare1 = liftCompare compare

-- | A definition of 'showsPrec'.
showsPrec1 :: (Show1 f, Show a) => Int -> f a -> ShowS
showsPrec1 = liftShowsPrec showsPrec showList

-- | A definition of 'readsPrec'.
readsPrec1 :: (Read1 f, Read a) => Int -> ReadS (f a)
readsPrec1 = liftReadsPrec readsPrec readList

-- | A definition of '=='.
eq2 :: (Eq2 f, Eq a, Eq b) => f a b -> f a b -> Bool
eq2 = liftEq2 (==) (==)

-- | A definition of 'compare'.
compare2 :: (Ord2 f, Ord a, Ord b) => f a b -> f a b -> Ordering
compare2 = liftCompare2 compare compare

-- | A definition of 'showsPrec'.
showsPrec2 :: (Show2 f, Show a, Show b) => Int -> f a b -> ShowS
showsPrec2 = liftShowsPrec2 showsPrec showList showsPrec showList

-- | Shows the named constructor with one argument.
showsUnaryWith :: (Int -> a -> ShowS) -> String -> Int -> a -> ShowS
showsUnaryWith one name d x = showParen (d > 10) (showString name . showChar ' ' . one 11 x)

-- | Shows the named constructor with two arguments.
showsBinaryWith :: (Int -> a -> ShowS) -> (Int -> b -> ShowS) -> String -> Int -> a -> b -> ShowS
showsBinaryWith one other name d x y = showParen (d > 10) (showsUnaryWith one name 0 x . showChar ' ' . other 11 y)

-- | Reads a constructor's name, and passes it to a parser for the arguments.
readsData :: (String -> ReadS a) -> Int -> ReadS a
readsData arguments d = readParen (d > 10) (\text -> [result | (name, rest) <- lex text, result <- arguments name rest])

-- | For 'readsData': reads the one argument of the named constructor.
readsUnaryWith :: (Int -> ReadS a) -> String -> (a -> t) -> String -> ReadS t
readsUnaryWith one name constructor found text = [(constructor x, rest) | found == name, (x, rest) <- one 11 text]

-- | For 'readsData': reads the two arguments of the named constructor.
readsBinaryWith :: (Int -> ReadS a) -> (Int -> ReadS b) -> String -> (a -> b -> t) -> String -> ReadS t
readsBinaryWith one other name constructor found text =
  [(f y, rest) | (f, after) <- readsUnaryWith one name constructor found text, (y, rest) <- other 11 after]

instance Eq1 [] where
  liftEq same (x : xs) (y : ys) = same x y && liftEq same xs ys
  liftEq _ xs ys = null xs && null ys

instance Ord1 [] where
  liftCompare order (x : xs) (y : ys) = order x y <> liftCompare order xs ys
  liftCompare _ xs ys = compare (null ys) (null xs)

instance Show1 [] where
  liftShowsPrec _ list _ = list

instance Read1 [] where
  liftReadsPrec _ list _ = list

instance Eq1 Maybe where
  liftEq same (Just x) (Just y) = same x y
  liftEq _ x y = null x && null y

instance Ord1 Maybe where
  liftCompare order (Just x) (Just y) = order x y
  liftCompare _ x y = compare (null y) (null x)

instance Show1 Maybe where
  liftShowsPrec one _ d = maybe (showString "Nothing") (showsUnaryWith one "Just" d)

instance Read1 Maybe where
  liftReadsPrec one _ d = readParen False nothing <> readsData (readsUnaryWith one "Just" Just) d
    where
      nothing text = [(Nothing, rest) | ("Nothing", rest) <- lex text]

instance Eq1 NonEmpty where
  liftEq same (x :| xs) (y :| ys) = liftEq same (x : xs) (y : ys)

instance Ord1 NonEmpty where
  liftCompare order (x :| xs) (y :| ys) = liftCompare order (x : xs) (y : ys)

instance Show1 NonEmpty where
  liftShowsPrec one list d (x :| xs) = showParen (d > 5) (one 6 x . showString " :| " . list xs)

instance Eq1 Identity where
  liftEq same (Identity x) (Identity y) = same x y

instance Ord1 Identity where
  liftCompare order (Identity x) (Identity y) = order x y

instance Show1 Identity where
  liftShowsPrec one _ d (Identity x) = showsUnaryWith one "Identity" d x

instance Read1 Identity where
  liftReadsPrec one _ = readsData (readsUnaryWith one "Identity" Identity)

instance Eq1 Proxy where
  liftEq _ _ _ = True

instance Ord1 Proxy where
  liftCompare _ _ _ = EQ

instance Show1 Proxy where
  liftShowsPrec _ _ = showsPrec

instance Eq2 (,) where
  liftEq2 same same' (x, x') (y, y') = same x y && same' x' y'

instance Ord2 (,) where
  liftCompare2 order order' (x, x') (y, y') = order x y <> order' x' y'

instance Show2 (,) where
  liftShowsPrec2 one _ other _ _ (x, y) = showTuple [one 0 x, other 0 y]

instance Eq2 Either where
  liftEq2 same _ (Left x) (Left y) = same x y
  liftEq2 _ same (Right x) (Right y) = same x y
  liftEq2 _ _ _ _ = False

instance Ord2 Either where
  liftCompare2 order _ (Left x) = either (order x) (const LT)
  liftCompare2 _ order (Right x) = either (const GT) (order x)

instance Show2 Either where
  liftShowsPrec2 one _ other _ d = either (showsUnaryWith one "Left" d) (showsUnaryWith other "Right" d)

instance Eq2 Const where
  liftEq2 same _ (Const x) (Const y) = same x y

instance Ord2 Const where
  liftCompare2 order _ (Const x) (Const y) = order x y

instance Show2 Const where
  liftShowsPrec2 one _ _ _ d (Const x) = showsUnaryWith one "Const" d x

instance Eq a => Eq1 ((,) a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 ((,) a) where
  liftCompare = liftCompare2 compare

instance Show a => Show1 ((,) a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Eq a => Eq1 (Either a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 (Either a) where
  liftCompare = liftCompare2 compare

instance Show a => Show1 (Either a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Eq a => Eq1 (Const a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 (Const a) where
  liftCompare = liftCompare2 compare

instance Show a => Show1 (Const a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance (Eq1 f, Eq1 g) => Eq1 (Compose f g) where
  liftEq same (Compose x) (Compose y) = liftEq (liftEq same) x y

instance (Ord1 f, Ord1 g) => Ord1 (Compose f g) where
  liftCompare order (Compose x) (Compose y) = liftCompare (liftCompare order) x y

instance (Show1 f, Show1 g) => Show1 (Compose f g) where
  liftShowsPrec one list d (Compose x) =
    showsUnaryWith (liftShowsPrec (liftShowsPrec one list) (liftShowList one list)) "Compose" d x

instance (Eq1 f, Eq1 g) => Eq1 (Product f g) where
  liftEq same (Pair x x') (Pair y y') = liftEq same x y && liftEq same x' y'

instance (Ord1 f, Ord1 g) => Ord1 (Product f g) where
  liftCompare order (Pair x x') (Pair y y') = liftCompare order x y <> liftCompare order x' y'

instance (Show1 f, Show1 g) => Show1 (Product f g) where
  liftShowsPrec one list d (Pair x y) = showsBinaryWith (liftShowsPrec one list) (liftShowsPrec one list) "Pair" d x y

-- | A 'Sum' as an 'Either'.
sides :: Sum f g a -> Either (f a) (g a)
sides (InL x) = Left x
sides (InR y) = Right y

instance (Eq1 f, Eq1 g) => Eq1 (Sum f g) where
  liftEq same x y = liftEq2 (liftEq same) (liftEq same) (sides x) (sides y)

instance (Ord1 f, Ord1 g) => Ord1 (Sum f g) where
  liftCompare order x y = liftCompare2 (liftCompare order) (liftCompare order) (sides x) (sides y)

instance (Show1 f, Show1 g) => Show1 (Sum f g) where
  liftShowsPrec one list d (InL x) = showsUnaryWith (liftShowsPrec one list) "InL" d x
  liftShowsPrec one list d (InR y) = showsUnaryWith (liftShowsPrec one list) "InR" d y
