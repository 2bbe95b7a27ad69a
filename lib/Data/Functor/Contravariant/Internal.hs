-- | The class of "Data.Functor.Contravariant" alone, for the modules that only give it an instance.
module Data.Functor.Contravariant.Internal (Contravariant (..)) where

infixl 4 >$

-- | Like 'Functor', with the arrow reversed.
class Contravariant f where
  -- | Applies the function to every value before it is consumed.
  contramap :: (a' -> a) -> f a -> f a'

  -- | Replaces every input by the given one.
  (>$) :: b -> f b -> f a
  (>$) = contramap . const

  {-# MINIMAL contramap #-}
