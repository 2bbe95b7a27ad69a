{-# LANGUAGE DataKinds, TypeFamilyDependencies #-}
-- Enough instances have one head for the index to look below it.
module CrowdedInstances where

import Data.Proxy

class Named a where name :: a -> String
instance {-# OVERLAPPABLE #-} Named [a] where name _ = "list"
instance {-# OVERLAPPABLE #-} Named [f Int] where name _ = "applied"
instance Named [Proxy 0] where name _ = "0"
instance Named [Proxy 1] where name _ = "1"
instance Named [Proxy 2] where name _ = "2"
instance Named [Proxy 3] where name _ = "3"
instance Named [Proxy 4] where name _ = "4"
instance Named [Proxy 5] where name _ = "5"
instance Named [Proxy 6] where name _ = "6"
instance Named [Proxy 7] where name _ = "7"
instance Named [Proxy 8] where name _ = "8"
instance Named [Proxy 9] where name _ = "9"

type family Boxed a = r | r -> a
type instance Boxed (Proxy 0) = [Proxy 0]
type instance Boxed (Proxy 1) = [Proxy 1]
type instance Boxed (Proxy 2) = [Proxy 2]
type instance Boxed (Proxy 3) = [Proxy 3]
type instance Boxed (Proxy 4) = [Proxy 4]
type instance Boxed (Proxy 5) = [Proxy 5]
type instance Boxed (Proxy 6) = [Proxy 6]
type instance Boxed (Proxy 7) = [Proxy 7]
type instance Boxed (Proxy 8) = [Proxy 8]
type instance Boxed (Proxy 9) = [Proxy 9]

unbox :: Boxed a -> a
unbox = undefined

names :: [String]
names = [name [Proxy @0], name [Proxy @9], name [Proxy @10], name [Just (1 :: Int)], name [unbox [Proxy @3]]]
