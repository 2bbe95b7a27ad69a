-- A type that exists only inside a match, or inside a polymorphic argument, is needed outside it.
-- Use the value there and return something whose type is known.
module Example where

data Some = forall a. Show a => Some a

unwrap (Some x) = x
