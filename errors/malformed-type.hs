-- Something is written in a type that cannot appear there, such as a strictness mark outside a
-- constructor's field, or a wildcard in a signature.
module Example where

data Cache = Cache { entry :: !Maybe Int }
