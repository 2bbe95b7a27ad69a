-- MonoLocalBinds still generalises a binding with no free local variables.
{-# LANGUAGE MonoLocalBinds #-}
module Example where

pair = let wrap y = [y]
       in (wrap True, wrap 'w')
