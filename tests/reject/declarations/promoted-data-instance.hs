{-# LANGUAGE DataKinds, TypeFamilies #-}
module PromotedDataInstance where

import Data.Proxy (Proxy)

data family Choice a
data instance Choice Bool = Yes | No

type Chosen = Proxy 'Yes -- error
