-- | Types that hold or produce values, to which a function can be applied.
module Data.Functor (Functor (..), ($>), (<$>), (<&>), unzip, void) where

import Hfc.Base (void)
import Prelude hiding (unzip)

infixl 4 $>
infixl 1 <&>

-- | '<$' with its arguments swapped.
($>) :: Functor f => f a -> b -> f b
values $> x = x <$ values

-- | '<$>' with its arguments swapped.
(<&>) :: Functor f => f a -> (a -> b) -> f b
values <&> f = fmap f values

-- | The first components and the second components.
unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fmap fst pairs, fmap snd pairs)
