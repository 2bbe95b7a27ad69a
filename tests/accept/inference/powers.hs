{-# LANGUAGE DataKinds #-}
-- type: three :: Proxy 3
-- type: five :: Proxy 5
module Powers where

import Data.Proxy
import GHC.TypeLits

logarithm :: Proxy (2 ^ n) -> Proxy n
logarithm _ = Proxy

root :: Proxy (n ^ 2) -> Proxy n
root _ = Proxy

three = logarithm (Proxy @8)
five = root (Proxy @25)

identities :: Proxy n -> Proxy '(1 ^ n, Mod n 1, 1 ^ (2 ^ 70)) -> Proxy '(1, 0, 1)
identities _ same = same
