-- type: pair :: ([Bool], [Char])
-- type: tagged :: a -> ((a, Bool), (a, Char))
-- Plain Haskell generalises local bindings.
module Example where

pair = let wrap y = [y]
       in (wrap True, wrap 'w')

tagged x = let tag y = (x, y)
           in (tag True, tag 'w')
