-- An instance leaves out methods that have no default, or does not meet its class's MINIMAL pragma.
-- Calling one will fail or loop.
module Example where

data Colour = Red

instance Semigroup Colour
