{-# LANGUAGE DataKinds #-}
module PromotedInOwnGroup where

import Data.Proxy (Proxy)

data Loop = Start | Again (Proxy 'Start) -- error
