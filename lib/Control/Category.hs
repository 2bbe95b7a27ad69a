{-# LANGUAGE GADTs #-}

-- | Things that compose as functions do.
module Control.Category (Category (..), (<<<), (>>>)) where

import Data.Type.Equality ((:~:) (..))
import Prelude qualified

infixr 9 .
infixr 1 <<<, >>>

-- | Arrows with an associative composition and an identity for it.
class Category cat where
  id :: cat a a
  (.) :: cat b c -> cat a b -> cat a c

instance Category (->) where
  id = Prelude.id
  (.) = (Prelude..)

instance Category (:~:) where
  id = Refl
  Refl . Refl = Refl

-- | Composition from right to left.
(<<<) :: Category cat => cat b c -> cat a b -> cat a c
(<<<) = (.)

-- | Composition from left to right.
(>>>) :: Category cat => cat a b -> cat b c -> cat a c
f >>> g = g . f
