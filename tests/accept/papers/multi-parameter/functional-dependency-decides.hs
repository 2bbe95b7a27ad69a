-- type: use :: Hide a -> a
-- With a functional dependency the same program has a principal type.
{-# LANGUAGE MultiParamTypeClasses, FlexibleInstances, FlexibleContexts, ExistentialQuantification, ScopedTypeVariables, FunctionalDependencies #-}
module Example where

class Project b a | b -> a where project :: b -> a

data Hide a = forall b. Project b a => Hide b

use (Hide x) = project x
