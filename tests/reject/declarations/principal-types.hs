{-# LANGUAGE AllowAmbiguousTypes, PrincipalTypes, UndecidableInstances #-}
module Principal where

class Related a b
class Sized a

instance Related Int b
instance Related a Bool -- error

instance Sized [[a]] => Sized (Maybe a) -- error

instance Related a a => Sized (IO a) -- error

class Anything a

instance Anything a -- error

data Unbound a = Sized a => Unbound a -- error

data Bound a = forall b. Related a b => Bound a b

ambiguous :: Sized a => Int -- error
ambiguous = 0
