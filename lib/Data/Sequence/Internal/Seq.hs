{-# LANGUAGE GADTs, PatternSynonyms, ViewPatterns #-}

-- | The type of sequences, its ends and its instances.
module Data.Sequence.Internal.Seq where

import Control.DeepSeq.Internal
import Control.Monad.Zip.Internal
import Data.Containers.Internal
import Data.Foldable (Foldable (..))
import Data.Functor.Classes
import Data.Sequence.Internal.Position (Box, Place (..), change, locate)
import Data.Sequence.Internal.Traverse
import Data.Sequence.Internal.Tree
import Hfc.Base (Alternative, IsString (..), MonadPlus, build)
import Hfc.Base qualified as Alternative (Alternative (..))
import Hfc.Fix
import Hfc.Monoid (Semigroup (..), stimesMonoid)

infixr 5 <|, ><, :<, :<|
infixl 5 |>, :>, :|>

-- | A finite sequence. Its spine is strict and its elements are lazy.
newtype Seq a = Seq (Tree a)

-- | The sequence with no elements.
empty :: Seq a
empty = Seq Nil

-- | The sequence of one element.
singleton :: a -> Seq a
singleton x = Seq (Single x)

-- | /O(1)/. Adds an element at the front.
(<|) :: a -> Seq a -> Seq a
x <| Seq tree = Seq (cons Elements x tree)

-- | /O(1)/. Adds an element at the back.
(|>) :: Seq a -> a -> Seq a
Seq tree |> x = Seq (snoc Elements tree x)

-- | /O(log (min m n))/. Joins two sequences.
(><) :: Seq a -> Seq a -> Seq a
Seq left >< Seq right = Seq (append Elements left [] right)

-- | /O(n)/. The sequence of a list's elements.
fromList :: [a] -> Seq a
fromList list = foldl' (|>) empty list
{-# INLINE fromList #-}

-- | Applies a function on lists.
viaList :: ([a] -> [b]) -> Seq a -> Seq b
viaList f = fromList . f . toList

-- | Whether a position is in range.
within :: Int -> Seq a -> Bool
within position items = position >= 0 && position < length items

-- | Replaces the element at a position, if that is in range.
changeAt :: (Int -> a -> Box a) -> Int -> Seq a -> Seq a
changeAt f position items@(Seq tree) = if position `within` items then Seq (change Elements f position tree) else items

-- | A sequence seen from the front.
data ViewL a = EmptyL | a :< Seq a
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

-- | A sequence seen from the back.
data ViewR a = EmptyR | Seq a :> a
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

-- | /O(1)/. The first element and the rest.
viewl :: Seq a -> ViewL a
viewl (Seq tree) = withFirst tree EmptyL (\x -> let !rest = dropFirst Elements tree in x :< Seq rest)
{-# INLINE viewl #-}

-- | /O(1)/. The last element and the rest.
viewr :: Seq a -> ViewR a
viewr (Seq tree) = withLast tree EmptyR (\x -> let !rest = dropLast Elements tree in Seq rest :> x)
{-# INLINE viewr #-}

-- | The sequence with no elements.
pattern Empty :: Seq a
pattern Empty = Seq Nil

-- | A first element and the rest.
pattern (:<|) :: a -> Seq a -> Seq a
pattern x :<| rest <- (viewl -> x :< rest)
  where
    x :<| rest = x <| rest

-- | The rest and a last element.
pattern (:|>) :: Seq a -> a -> Seq a
pattern rest :|> x <- (viewr -> rest :> x)
  where
    rest :|> x = rest |> x

{-# COMPLETE Empty, (:<|) #-}
{-# COMPLETE Empty, (:|>) #-}

instance Eq a => Eq (Seq a) where
  first == second = length first == length second && toList first == toList second

instance Ord a => Ord (Seq a) where
  compare first second = compare (toList first) (toList second)

instance Show a => Show (Seq a) where
  showsPrec precedence = showsFromList shows precedence . toList

instance Read a => Read (Seq a) where
  readsPrec = readsFromList reads fromList

instance a ~ Char => IsString (Seq a) where
  fromString = fromList

instance Semigroup (Seq a) where
  (<>) = (><)
  stimes = stimesMonoid

instance Monoid (Seq a) where
  mempty = empty

instance Functor Seq where
  fmap f (Seq tree) = Seq (mapTree Elements (\_ x -> f x) 0 tree)
  x <$ items = Seq (copies Elements (length items) x)

instance Foldable Seq where
  foldMap f = foldr (\x rest -> f x <> rest) mempty
  foldr f start (Seq tree) = foldrTree f start tree
  foldl f start (Seq tree) = foldlTree f start tree
  foldl' f start (Seq tree) = foldlTree' f start tree
  toList (Seq tree) = build (\more end -> foldrTree more end tree)
  length (Seq tree) = treeSize Elements tree
  null (Seq tree) = withFirst tree True (const False)
  sum = foldl' (+) 0
  product = foldl' (*) 1

instance Traversable Seq where
  traverse f (Seq tree) = Seq <$> traverseTree f tree

instance Applicative Seq where
  pure = singleton
  functions <*> arguments = functions >>= (<$> arguments)

instance Monad Seq where
  items >>= f = foldl' (\done x -> done >< f x) empty items

-- | Each element is the fixed point for its own position.
instance MonadFix Seq where
  mfix f = case f (errorWithoutStackTrace "mfix for Data.Sequence.Seq applied to strict function.") of
    Seq shape -> Seq (mapTree Elements (\position _ -> fix (elementAt position . f)) 0 shape)
    where
      elementAt position (Seq tree) = case locate Elements position tree of Place _ x -> x

instance MonadZip Seq where
  mzipWith f first second = fromList (zipWith f (toList first) (toList second))

instance MonadFail Seq where
  fail _ = empty

instance Alternative Seq where
  empty = empty
  (<|>) = (><)

instance MonadPlus Seq

instance NFData a => NFData (Seq a) where
  rnf = rnfElements rnf

instance NFData1 Seq where
  liftRnf = rnfElements

instance Eq1 Seq where
  liftEq same first second = length first == length second && liftEq same (toList first) (toList second)

instance Ord1 Seq where
  liftCompare order first second = liftCompare order (toList first) (toList second)

instance Show1 Seq where
  liftShowsPrec _ list precedence = showsFromList list precedence . toList

instance Read1 Seq where
  liftReadsPrec _ list = readsFromList list fromList
