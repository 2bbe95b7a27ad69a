-- MonoLocalBinds does not generalise a binding that mentions a lambda-bound variable.
{-# LANGUAGE MonoLocalBinds #-}
module Example where

tagged x = let tag y = (x, y)
           in (tag True, tag 'w') -- error
