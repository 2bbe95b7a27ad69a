-- A type with `forall` or a context is used where only a plain type can stand: in an instance head,
-- as the argument of a class or a family, or as the result of a family. Wrap it in a newtype.
module Example where

instance Show (forall a. [a])
