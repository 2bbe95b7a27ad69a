-- The kind of a parameter mentions a variable that is bound after it. Reorder the parameters, or
-- give the kinds explicitly.
{-# LANGUAGE DataKinds #-}
module Example where

import Data.Kind

data SameKind (a :: k) (b :: k)

data Late a (k :: Type) (b :: k) (c :: SameKind a b)
