{-# LANGUAGE ParallelListComp, RecursiveDo, RoleAnnotations, TypeFamilies #-}
module Duplicates where

data T = A | B { field :: Int }
data T = C -- error
data U = A -- error
data V = V { field :: Int } -- error
data W = W { w, w :: Int } -- error
data X a a = X -- error
class T a -- error
class K a where { method :: a; method :: a } -- error
method = () -- error
instance K () where { method = (); method = () } -- error
type role W
type role W -- error

split True = ()
between = ()
split False = () -- error
constant = ()
constant = () -- error
(left, left) = ((), ()) -- error
twice :: ()
twice :: () -- error
twice = ()
infixl 5 `split`
infixr 5 `split` -- error
{-# INLINE twice #-}
{-# NOINLINE twice #-} -- error
arguments a a = () -- error
local = let { a = (); a = () } in a -- error
data Y = Y { y :: Int }
fields = Y { y = 1, y = 2 } -- error
branches = [() | a <- "a" | a <- "b"] -- error
recursive = mdo { a <- Just (); a <- Just (); Just a } -- error
quantified :: forall a a. () -- error
quantified = ()
default ()
default () -- error
