-- Two instances apply to the same types and disagree, so accepting both would make two different
-- types equal. For a family whose equations are tried in order, use a closed family.
{-# LANGUAGE TypeFamilies #-}
module Example where

type family Element a
type instance Element [a] = a
type instance Element [Char] = Int
