{-# LANGUAGE DataKinds, TypeFamilies #-}
-- An application in a pattern is apart from one whose parts have other kinds, and from a kind argument.
module ApartByKinds where

import Data.Kind
import Data.Proxy
import Data.Type.Equality

equal :: Proxy '[ '[Int] == '[Int], 'Nothing @Type == 'Nothing, '[Int] == '[Bool]] -> Proxy '[ 'True, 'True, 'False]
equal same = same

type family Argument t where
  Argument (f (a :: Type)) = a
  Argument _ = ()

arguments :: (Argument [Char], Argument (Proxy Maybe))
arguments = ('c', ())

type family Sort t
type instance Sort (f (a :: Type)) = Int
type instance Sort (f (a :: Bool)) = Char

sorts :: (Sort [()], Sort (Proxy 'True))
sorts = (1, 'c')

class Describe t where describe :: t -> String
instance {-# OVERLAPPABLE #-} Describe t where describe _ = "anything"
instance Describe (f (a :: Type)) where describe _ = "container"

flagged :: Proxy (b :: Bool) -> String
flagged = describe
