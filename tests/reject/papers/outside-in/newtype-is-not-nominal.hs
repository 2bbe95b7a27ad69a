-- A newtype may not be coerced through a parameter that a family inspects.
{-# LANGUAGE TypeFamilies #-}
module Example where

import Data.Coerce (coerce)

newtype Age = Age Int

type family Payload a
type instance Payload Int = Bool
type instance Payload Age = Char

newtype Holder a = Holder (Payload a)

cheat :: Holder Int -> Holder Age
cheat = coerce -- error
