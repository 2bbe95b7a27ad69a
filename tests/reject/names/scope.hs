{-# LANGUAGE PatternSynonyms, RecordWildCards, RoleAnnotations, TypeFamilies, ViewPatterns #-}
module Scope where

data Free = Free a -- error
data Early (a :: k) k -- error
type family Family a
type instance Family a = b -- error
class Class a where
  type Associated a
  method :: a
  other = () -- error
instance Class (Either a b) where
  type Family Int = Int -- error
  method = undefined

allOrNothing :: forall a. a -> b -- error
allOrNothing = undefined
parenthesised :: (forall a. a -> b)
parenthesised = undefined
unscoped :: a -> a
unscoped = id @a -- error
patternBinding = let (x :: a) = () in x -- error

orphan :: Int -- error
usesOrphan = orphan
infixl 5 `nowhere` -- error
{-# INLINE nowhere #-} -- error
{-# SPECIALISE usesOrphan :: Unknown #-} -- error
type Missing :: * -- error
type role Maybe nominal -- error
outerFixity x = x where infixl 5 `x` -- error

laterArgument (f -> x) f = x -- error
otherGuard x | Just y <- x = y
             | otherwise = y -- error
whereOfOneClause True = z where z = ()
whereOfOneClause False = z -- error
notRecursive = do { xs <- Just xs; Just () } -- error
notAField r = r { usesOrphan = 1 } -- error
positional Just {..} = () -- error

pattern Loop a = Loop a -- error
pattern Unbound a b <- Just a -- error
