-- | The type of sets and its instances, which "Data.Map" needs as well as "Data.Set".
module Data.Set.Internal.Type (Set (..), fromList, toList, findMin, findMax, keyOf) where

import Control.DeepSeq.Internal
import Data.Containers.Internal
import Data.Foldable qualified as Foldable
import Data.Functor.Classes
import Data.Map.Internal.Merge (union)
import Data.Map.Internal.Query qualified as Map
import Data.Map.Internal.Tree
import Data.Map.Internal.Update (insert)
import Hfc.Monoid (Semigroup (..), stimesIdempotentMonoid)

-- | A finite set: a search tree whose keys have no values.
newtype Set a = Set (Map a ())

-- | /O(n log n)/, and /O(n)/ for as long as the list ascends. The set of a list's elements.
fromList :: Ord a => [a] -> Set a
fromList = ascending Start
  where
    ascending !builder (x : rest@(next : _)) | x < next = ascending (push builder x ()) rest
    ascending builder (x : rest) = Set (foldl' (\tree y -> insert y () tree) (finish (push builder x ())) rest)
    ascending builder [] = Set (finish builder)

-- | /O(n)/. The elements, ascending.
toList :: Set a -> [a]
toList (Set tree) = Map.keys tree
{-# INLINE toList #-}

-- | /O(log n)/. The least element of a set that is not empty.
findMin :: Set a -> a
findMin (Set tree) =
  maybe (errorWithoutStackTrace "Set.findMin: empty set has no minimal element") fst (Map.lookupMin tree)

-- | /O(log n)/. The greatest element of a set that is not empty.
findMax :: Set a -> a
findMax (Set tree) =
  maybe (errorWithoutStackTrace "Set.findMax: empty set has no maximal element") fst (Map.lookupMax tree)

-- | The element in an entry of the tree, if there is one.
keyOf :: Maybe (a, ()) -> Maybe a
keyOf Nothing = Nothing
keyOf (Just (x, _)) = Just x

instance Eq a => Eq (Set a) where
  first == second = length first == length second && toList first == toList second

instance Ord a => Ord (Set a) where
  compare first second = compare (toList first) (toList second)

instance Show a => Show (Set a) where
  showsPrec precedence = showsFromList shows precedence . toList

instance (Read a, Ord a) => Read (Set a) where
  readsPrec = readsFromList reads fromList

instance Ord a => Semigroup (Set a) where
  Set first <> Set second = Set (first `union` second)
  stimes = stimesIdempotentMonoid

instance Ord a => Monoid (Set a) where
  mempty = Set Empty
  mconcat = foldl' (<>) mempty

instance Foldable Set where
  foldMap f (Set tree) = Map.foldMapWithKey (\x _ -> f x) tree
  foldr f start (Set tree) = Map.foldrWithKey (\x _ -> f x) start tree
  foldl f start (Set tree) = Map.foldlWithKey (\total x _ -> f total x) start tree
  foldr' f start (Set tree) = Map.foldrWithKey' (\x _ -> f x) start tree
  foldl' f start (Set tree) = Map.foldlWithKey' (\total x _ -> f total x) start tree
  toList = toList
  length (Set tree) = size tree
  null (Set tree) = Map.null tree
  minimum = findMin
  maximum = findMax
  sum = foldl' (+) 0
  product = foldl' (*) 1
  {-# INLINE foldr #-}
  {-# INLINE foldl' #-}

instance NFData a => NFData (Set a) where
  rnf = rnfElements rnf

instance NFData1 Set where
  liftRnf = rnfElements

instance Eq1 Set where
  liftEq same first second = length first == length second && liftEq same (toList first) (toList second)

instance Ord1 Set where
  liftCompare order first second = liftCompare order (toList first) (toList second)

instance Show1 Set where
  liftShowsPrec _ list precedence = showsFromList list precedence . toList
