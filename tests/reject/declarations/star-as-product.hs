{-# LANGUAGE DataKinds #-}
module StarAsProduct where

import Data.Proxy
import GHC.TypeLits

six :: Proxy (2 * 3)
six = Proxy

area :: (KnownNat width, KnownNat height) => Proxy width -> Proxy height -> Proxy (width * height)
area _ _ = Proxy
