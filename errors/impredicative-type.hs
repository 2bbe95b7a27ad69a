-- A type variable would have to stand for a polymorphic type. Apply the function directly, wrap the
-- type in a newtype, or switch on ImpredicativeTypes.
module Example where

atTwoTypes :: (forall a. a -> a) -> (Char, Bool)
atTwoTypes f = (f 'a', f True)

results = map atTwoTypes []
