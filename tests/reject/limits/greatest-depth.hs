{-# LANGUAGE TypeFamilies, UndecidableInstances #-}
{-# OPTIONS_GHC -freduction-depth=0 #-}
module GreatestDepth where

type family Endless a where Endless a = Endless [a]

value :: Endless Int
value = 'c'
