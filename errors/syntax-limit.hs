-- The program is beyond a limit on syntax: 20,000 levels of nesting, 64 components in a tuple,
-- 2,000 imports, three million tokens, a million fields bound by `..`, or an exponent that cannot be
-- represented.
module Example where

huge :: Double
huge = 1e99999999999999999999
