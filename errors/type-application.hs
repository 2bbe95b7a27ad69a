-- A type argument is given with `@` where there is no variable for it. Only the variables of a
-- written signature can be given, in the order of their first appearance.
module Example where

negated :: Bool
negated = not @Bool True
