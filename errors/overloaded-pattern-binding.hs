-- A variable of a pattern binding has a signature with constraints. The pattern is matched once, so
-- it cannot be matched again for each instance. Define the variable by itself, give it one type, or
-- turn the monomorphism restriction off.
module Example where

low, high :: Num a => a
(low, high) = (1, 100)
