-- The program is beyond a limit on syntax: 20,000 levels of nesting, 64 components in a tuple, or a
-- number whose exponent cannot be represented.
module Example where

huge :: Double
huge = 1e99999999999999999999
