{-# LANGUAGE AllowAmbiguousTypes #-}

-- | Making an instance at run time.
module Hfc.Dictionary (withMethod) where

import Hfc.IO (unsafeCoerce)

-- | A value that waits for an instance. At run time it is a function of the instance's dictionary.
newtype Waiting c r = Waiting (c => r)

-- | Has the layout of the dictionary of a class with one method and no superclass.
data Dictionary method = Dictionary method

-- | Supplies such a class's instance, given its method. Nothing checks that the method has the right type.
withMethod :: forall c method r. method -> (c => r) -> r
withMethod method body = unsafeCoerce (Waiting @c @r body) (Dictionary method)
{-# NOINLINE withMethod #-}
