-- A clause can never match, because the ones above it cover all its values. A variable in a pattern
-- matches anything; it does not compare with an outer variable of that name.
module Example where

describe :: Int -> String
describe _ = "many"
describe 0 = "none"
