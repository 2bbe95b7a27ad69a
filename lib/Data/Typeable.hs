{-# LANGUAGE GADTs, MagicHash #-}

-- | Descriptions of types at run time, and casts that check them.
module Data.Typeable
  ( Typeable, typeOf, typeRep, Proxy (..), (:~:) (..)
    -- * Casts
  , cast, eqT, gcast, gcast1, gcast2
    -- * Descriptions of types
  , TypeRep, rnfTypeRep, showsTypeRep, mkFunTy, funResultTy, splitTyConApp, typeRepArgs, typeRepTyCon
  , TyCon, tyConModule, tyConName, rnfTyCon
  , typeOf1, typeOf2, typeOf3, typeOf4, typeOf5, typeOf6, typeOf7
  ) where

import Data.Kind (Type)
import Data.Proxy
import Data.Type.Equality
import Hfc.IO (unsafeCoerce)
import Hfc.Typeable

-- | The description of a value's type. The value is not evaluated.
typeOf :: forall a. Typeable a => a -> TypeRep
typeOf _ = typeRep# @_ @a

-- | The description of the type that a proxy carries.
typeRep :: forall {k} proxy (a :: k). Typeable a => proxy a -> TypeRep
typeRep _ = typeRep# @k @a

-- | A proof that two types are equal, if they are.
eqT :: forall {k} (a :: k) (b :: k). (Typeable a, Typeable b) => Maybe (a :~: b)
eqT = if typeRep# @k @a == typeRep# @k @b then Just (unsafeCoerce (Refl :: a :~: a)) else Nothing

-- | 'cast' of the last argument of a type constructor.
gcast :: forall {k} (a :: k) (b :: k) c. (Typeable a, Typeable b) => c a -> Maybe (c b)
gcast x = case eqT @a @b of
  Just Refl -> Just x
  Nothing -> Nothing

-- | 'gcast' of a constructor that has one argument.
gcast1 :: forall c t t' a. (Typeable t, Typeable t') => c (t a) -> Maybe (c (t' a))
gcast1 x = case eqT @t @t' of
  Just Refl -> Just x
  Nothing -> Nothing

-- | 'gcast' of a constructor that has two arguments.
gcast2 :: forall c t t' a b. (Typeable t, Typeable t') => c (t a b) -> Maybe (c (t' a b))
gcast2 x = case eqT @t @t' of
  Just Refl -> Just x
  Nothing -> Nothing

-- | Evaluates a description.
rnfTypeRep :: TypeRep -> ()
rnfTypeRep rep = rep `seq` ()

-- | Evaluates the description of a constructor.
rnfTyCon :: TyCon -> ()
rnfTyCon constructor = constructor `seq` ()

-- | 'shows' for descriptions.
showsTypeRep :: TypeRep -> ShowS
showsTypeRep = shows

-- | The type of applying a function of the first type to a value of the second, if that is well typed.
funResultTy :: TypeRep -> TypeRep -> Maybe TypeRep
funResultTy function given = case functionParts function of
  Just (argument, result) | argument == given -> Just result
  _ -> Nothing

-- | The constructor at the head of a type, and its arguments.
splitTyConApp :: TypeRep -> (TyCon, [TypeRep])
splitTyConApp rep = (typeRepTyCon rep, typeRepArgs rep)

-- | The description of a value's type without its last argument.
typeOf1 :: forall t (a :: Type). Typeable t => t a -> TypeRep
typeOf1 _ = typeRep (Proxy @t)

-- | The description of a value's type without its last two arguments.
typeOf2 :: forall t (a :: Type) (b :: Type). Typeable t => t a b -> TypeRep
typeOf2 _ = typeRep (Proxy @t)

-- | The description of a value's type without its last three arguments.
typeOf3 :: forall t (a :: Type) (b :: Type) (c :: Type). Typeable t => t a b c -> TypeRep
typeOf3 _ = typeRep (Proxy @t)

-- | The description of a value's type without its last four arguments.
typeOf4 :: forall t (a :: Type) (b :: Type) (c :: Type) (d :: Type).
  Typeable t => t a b c d -> TypeRep
typeOf4 _ = typeRep (Proxy @t)

-- | The description of a value's type without its last five arguments.
typeOf5 :: forall t (a :: Type) (b :: Type) (c :: Type) (d :: Type) (e :: Type).
  Typeable t => t a b c d e -> TypeRep
typeOf5 _ = typeRep (Proxy @t)

-- | The description of a value's type without its last six arguments.
typeOf6 :: forall t (a :: Type) (b :: Type) (c :: Type) (d :: Type) (e :: Type) (f :: Type).
  Typeable t => t a b c d e f -> TypeRep
typeOf6 _ = typeRep (Proxy @t)

-- | The description of a value's type without its last seven arguments.
typeOf7 :: forall t (a :: Type) (b :: Type) (c :: Type) (d :: Type) (e :: Type) (f :: Type) (g :: Type).
  Typeable t => t a b c d e f g -> TypeRep
typeOf7 _ = typeRep (Proxy @t)
