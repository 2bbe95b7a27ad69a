-- mentions: overlap
-- PrincipalTypes refuses instances whose heads unify.
{-# LANGUAGE MultiParamTypeClasses, FlexibleInstances, FlexibleContexts, ExistentialQuantification, ScopedTypeVariables, PrincipalTypes #-}
module Example where

class Rel a b where rel :: a -> b -> Int
instance Rel Int b  where rel _ _ = 1
instance Rel a Bool where rel _ _ = 2 -- error
