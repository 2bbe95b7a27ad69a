{-# LANGUAGE TypeFamilies #-}
-- Superclasses that are larger than their class, or that hold a family, are followed however many there are.
module LongSuperclassChain where

class RealFloat a => Field a
class Field a => Complete a
class Complete a => Measured a
class Measured (Scalar v) => Space v where type Scalar v

same :: Space v => v -> Scalar v -> Bool
same _ x = x == x

class Eq [a] => C1 a
class C1 [a] => C2 a
class C2 [a] => C3 a
class C3 [a] => C4 a
class C4 [a] => C5 a
class C5 [a] => C6 a
class C6 [a] => C7 a
class C7 [a] => C8 a

deep :: C8 a => [[[[[[[[a]]]]]]]] -> Bool
deep x = x == x
