-- | The class of "Data.Bifoldable" alone, for the modules that only give it an instance.
module Data.Bifoldable.Internal (Bifoldable (..), tagged) where

-- | Like 'Foldable', with a function for each type of element.
class Bifoldable p where
  bifold :: Monoid m => p m m -> m
  bifold = bifoldMap id id

  bifoldMap :: Monoid m => (a -> m) -> (b -> m) -> p a b -> m
  bifoldMap f g = bifoldr (mappend . f) (mappend . g) mempty

  bifoldr :: (a -> c -> c) -> (b -> c -> c) -> c -> p a b -> c
  bifoldr f g z = foldr ($) z . bifoldMap (\x -> [f x]) (\y -> [g y])

  bifoldl :: (c -> a -> c) -> (c -> b -> c) -> c -> p a b -> c
  bifoldl f g z = foldl (\total -> either (f total) (g total)) z . tagged

  {-# MINIMAL bifoldr | bifoldMap #-}

-- | All the elements, marked with their sides.
tagged :: Bifoldable t => t a b -> [Either a b]
tagged = bifoldr ((:) . Left) ((:) . Right) []
