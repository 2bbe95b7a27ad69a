{-# language DataKinds, DefaultSignatures, DerivingVia, FunctionalDependencies, GADTs,
             PatternSynonyms, RoleAnnotations, -- a comment inside the pragma
             TypeFamilyDependencies, UnicodeSyntax, ViewPatterns #-}
-- The forms that each sort of declaration can take.
module Declarations (module Declarations, Maybe (.., Absent), type (+),) where

import Data.Kind (Constraint, Type,)
import Data.List qualified as List
import Data.Proxy (Proxy (..))
import Prelude hiding (lookup)

infixr 5 :+, `Pair`, +

data Fields a = Fields { one, two :: !Int, (%%) :: a } | Empty {} | !Int :+ [a] | a `Pair` a | (:*) a a

data Packed = Packed {-# UNPACK #-} !Int {-# NOUNPACK #-} !(Maybe Int) deriving ()

data Some = forall a. Show a => Some a

data Term :: Type -> Type where
  Zero, One :: Term Int
  Both :: forall a b. Eq a => !(Term a) -> (Term b -> Term (a, b))
  Named :: { name :: String } -> Term ()

newtype Age = Age Int deriving stock Eq deriving newtype Ord deriving Show via Int

type role Tagged nominal _
type Tagged :: forall k. k -> Type -> Type
newtype Tagged t a = Tagged a

deriving instance Eq a => Eq (Tagged t a)

type a + b = Either a b

newtype (f `After` g) a = After (f (g a))

type family Length (xs :: [k]) :: Maybe () where
  Length '[] = 'Nothing
  Length (_ ': _) = Just '()

type family Wrapped a = (r :: Type) | r -> a
type instance forall a. Wrapped [a] = Maybe a

type Container :: Type -> Type -> Constraint
class Eq e => Container c e | c -> e where
  type Index c
  type Index c = Int
  data Cursor c :: Type
  infix 4 `holds`
  holds, lacks :: c -> e -> Bool
  c `holds` e = not (c `lacks` e)
  c `lacks` e = not (c `holds` e)
  describe :: c -> String
  default describe :: Show c => c -> String
  describe = show
  {-# MINIMAL holds | (lacks, describe) #-}

instance {-# OVERLAPPABLE #-} (Eq e, Show e) => Container [e] e where
  {-# SPECIALISE instance Container [Int] Int #-}
  newtype Cursor [e] = Cursor [e]
  holds :: [e] -> e -> Bool
  holds = flip List.elem
  {-# INLINE holds #-}

pattern Absent :: Maybe a
pattern Absent = Nothing

pattern Reversed xs <- (reverse -> xs) where
  Reversed xs = reverse xs

pattern Point {across, down} = (across, down)

{-# COMPLETE Absent, Just #-}

promoted :: Proxy '[ '(Int, "a"), '(Bool, "b") ] -> Proxy [1, 2] -> Proxy ((->) Int ((,) () ([] Int)))
promoted _ _ = Proxy

identity ∷ ∀ (a ∷ ★). Eq a ⇒ a → a
identity a = a
{-# INLINE CONLIKE [~1] identity #-}
{-# SPECIALIZE identity :: Int -> Int, Char -> Char #-}
{-# RULES
"identity/twice" [1] forall a. identity (identity a) = identity a
"identity/int" forall (a :: Int). identity a = a ; "reverse" reverse [] = []
  #-}
{-# DEPRECATED identity ["Use", "id"] #-}
{-# ANN module "skipped" #-}

(f `compose` g) a = {-# SCC "compose" #-} f (g a)

first, second :: Int
(first, second) = (1, 2)

as = qualified where qualified = hiding; hiding = family; family = via; via = mdo; mdo = proc; proc = ()

default (Int, Double)
