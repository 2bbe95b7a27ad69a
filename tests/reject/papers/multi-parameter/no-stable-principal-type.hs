-- The result type is not taken from the only given that could match.
{-# LANGUAGE MultiParamTypeClasses, FlexibleInstances, FlexibleContexts, ExistentialQuantification, ScopedTypeVariables #-}
module Example where

class Project b a where project :: b -> a

data Hide a = forall b. Project b a => Hide b

use (Hide x) = project x -- error
