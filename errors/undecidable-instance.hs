-- An instance's context is not smaller than its head, so the search for an instance might not end.
-- If you know that it does, switch on UndecidableInstances.
module Example where

class Named a

instance Show [a] => Named a
