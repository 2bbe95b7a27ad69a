{-# LANGUAGE MagicHash #-}

-- | Values whose types are checked at run time.
module Data.Dynamic (Dynamic, toDyn, fromDyn, fromDynamic, dynApply, dynApp, dynTypeRep, Typeable) where

import Data.Typeable
import Hfc.Exception (Exception)
import Hfc.IO (unsafeCoerce)

-- | A value of any type, with the description of that type.
data Dynamic = forall a. Dynamic TypeRep a

instance Show Dynamic where
  show dynamic = "<<" ++ show (dynTypeRep dynamic) ++ ">>"

instance Exception Dynamic

-- | Forgets a value's type until run time.
toDyn :: Typeable a => a -> Dynamic
toDyn x = Dynamic (typeOf x) x

-- | The value, if it has the wanted type.
fromDynamic :: forall a. Typeable a => Dynamic -> Maybe a
fromDynamic (Dynamic rep x) = if rep == typeRep (Proxy @a) then Just (unsafeCoerce x) else Nothing

-- | The value if it has the wanted type, or else the default.
fromDyn :: Typeable a => Dynamic -> a -> a
fromDyn dynamic fallback = maybe fallback id (fromDynamic dynamic)

-- | Applies a function to an argument, if their types fit.
dynApply :: Dynamic -> Dynamic -> Maybe Dynamic
dynApply (Dynamic function f) (Dynamic argument x) =
  fmap (\result -> Dynamic result (unsafeCoerce f x)) (funResultTy function argument)

-- | Like 'dynApply', but it is an error if the types do not fit.
dynApp :: Dynamic -> Dynamic -> Dynamic
dynApp f x = maybe (errorWithoutStackTrace message) id (dynApply f x)
  where
    message = "Type error in dynamic application.\nCan't apply function " ++ show f ++ " to argument " ++ show x

-- | The type of the value.
dynTypeRep :: Dynamic -> TypeRep
dynTypeRep (Dynamic rep _) = rep
