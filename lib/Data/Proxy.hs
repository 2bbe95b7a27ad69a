-- | Passing a type to a function without a value of it.
module Data.Proxy (Proxy (..), asProxyTypeOf, KProxy (..)) where

import Data.Functor.Classes
import Hfc.Base (Alternative (..), MonadPlus, Type)
import Hfc.Ix

-- | A value that carries nothing but a type, of any kind.
type Proxy :: k -> Type
data Proxy t where
  Proxy :: forall {k} (t :: k). Proxy t
  deriving (Bounded, Read)

-- | A type that carries nothing but a kind.
data KProxy (t :: Type) = KProxy

-- | The first argument, forced to have the type that the second carries.
asProxyTypeOf :: a -> proxy a -> a
asProxyTypeOf = const

instance Eq (Proxy t) where
  _ == _ = True

instance Ord (Proxy t) where
  compare _ _ = EQ

instance Show (Proxy t) where
  show _ = "Proxy"

instance Enum (Proxy t) where
  succ _ = errorWithoutStackTrace "Proxy.succ"
  pred _ = errorWithoutStackTrace "Proxy.pred"
  fromEnum _ = 0
  toEnum n = if n == 0 then Proxy else errorWithoutStackTrace "Proxy.toEnum: 0 expected"
  enumFrom _ = [Proxy]
  enumFromThen _ _ = [Proxy]
  enumFromThenTo _ _ _ = [Proxy]

instance Ix (Proxy t) where
  range _ = [Proxy]
  index _ _ = 0
  inRange _ _ = True

instance Semigroup (Proxy t) where
  _ <> _ = Proxy

instance Monoid (Proxy t) where
  mempty = Proxy

instance Functor Proxy where
  fmap _ _ = Proxy

instance Applicative Proxy where
  pure _ = Proxy
  _ <*> _ = Proxy

instance Alternative Proxy where
  empty = Proxy
  _ <|> _ = Proxy

instance Monad Proxy where
  _ >>= _ = Proxy

instance MonadPlus Proxy

instance Foldable Proxy where
  foldr _ z _ = z

instance Traversable Proxy where
  traverse _ _ = pure Proxy

instance Eq1 Proxy where
  liftEq _ _ _ = True

instance Ord1 Proxy where
  liftCompare _ _ _ = EQ

instance Show1 Proxy where
  liftShowsPrec _ _ = showsPrec

instance Read1 Proxy where
  liftReadsPrec _ _ = readsPrec
