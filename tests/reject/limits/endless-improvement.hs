{-# LANGUAGE FunctionalDependencies, UndecidableInstances #-}
{-# OPTIONS_GHC -freduction-depth=20000 #-}
module EndlessImprovement where

class Times a b c | a b -> c where times :: a -> b -> c
instance Times a b c => Times a [b] [c] where times x = map (times x)

choose first x y = if first then times x [y] else y -- error
