-- | The classes of types that can be evaluated fully, with their instances for the Prelude's types.
-- The containers import only this; "Control.DeepSeq" adds the rest.
module Control.DeepSeq.Internal (NFData (..), NFData1 (..), NFData2 (..), rwhnf, rnfElements) where


-- | Types whose values can be reduced to normal form.
class NFData a where
  -- | Evaluates every part of the argument.
  rnf :: a -> ()

-- | 'NFData' for a constructor of one argument, given how to evaluate the elements.
class NFData1 f where
  liftRnf :: (a -> ()) -> f a -> ()

-- | 'NFData' for a constructor of two arguments.
class NFData2 p where
  liftRnf2 :: (a -> ()) -> (b -> ()) -> p a b -> ()

-- | Evaluates the outermost constructor, which is all there is to some types.
rwhnf :: a -> ()
rwhnf x = x `seq` ()

-- | A definition of 'liftRnf' for containers that hold nothing lazy but their elements.
rnfElements :: Foldable f => (a -> ()) -> f a -> ()
rnfElements force = foldl' (\() -> force) ()

instance NFData () where rnf = rwhnf
instance NFData Bool where rnf = rwhnf
instance NFData Char where rnf = rwhnf
instance NFData Double where rnf = rwhnf
instance NFData Float where rnf = rwhnf
instance NFData Int where rnf = rwhnf
instance NFData Integer where rnf = rwhnf
instance NFData Ordering where rnf = rwhnf
instance NFData Word where rnf = rwhnf
instance NFData (a -> b) where rnf = rwhnf

instance NFData a => NFData [a] where
  rnf [] = ()
  rnf (x : rest) = rnf x `seq` rnf rest

instance NFData a => NFData (Maybe a) where
  rnf = maybe () rnf

instance (NFData a, NFData b) => NFData (Either a b) where
  rnf = either rnf rnf

instance (NFData a, NFData b) => NFData (a, b) where
  rnf (a, b) = rnf a `seq` rnf b

instance (NFData a, NFData b, NFData c) => NFData (a, b, c) where
  rnf (a, b, c) = rnf a `seq` rnf b `seq` rnf c

instance (NFData a, NFData b, NFData c, NFData d) => NFData (a, b, c, d) where
  rnf (a, b, c, d) = rnf a `seq` rnf b `seq` rnf c `seq` rnf d
