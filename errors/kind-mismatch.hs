-- A type is used where one of another kind is needed. Kinds are the types of types: `Int` has kind
-- `Type`, and `Maybe` has kind `Type -> Type`.
module Example where

count :: Int => Int
count = 0
