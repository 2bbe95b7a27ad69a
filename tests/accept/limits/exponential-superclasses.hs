{-# LANGUAGE UndecidableSuperClasses #-}
-- The superclasses are all the permutations of the arguments. The nearest are the ones that are assumed.
module ExponentialSuperclasses where

class (Mixed b c d e f g h i j a, Mixed b a c d e f g h i j, Eq a) => Mixed a b c d e f g h i j

near :: Mixed a b c d e f g h i j => (a, b, c, d, e, f, g, h, i, j) -> c -> Bool
near _ x = x == x
