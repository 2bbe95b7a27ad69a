{-# LANGUAGE Haskell98 #-}
module ExtensionsOff where

import Data.List qualified -- error
import "base" Data.Char -- error
import Data.Type.Equality (type (:~:)) -- error

data Empty -- error
data Gadt where { Gadt :: Gadt } -- error
data Kinded (a :: *) = Kinded -- error
data a :+: b = Plus -- error
data Lazy = Lazy ~Int -- error
data Record = Record { field :: Int }
newtype Strategy = Strategy Int deriving stock Eq -- error
deriving instance Eq Record -- error
type role Kinded phantom -- error
type Record :: * -- error
type family Family a -- error
type Literal = 1 -- error
type Promoted = 'True -- error
type Operator = Int `Either` Int -- error
class Dependent a | a -> a -- error
class Default a where { method :: a; default method :: a; method = method } -- error
instance Show Record where { show :: Record -> String; show _ = "" } -- error

quantified :: forall a. a -> a -- error
quantified a = a
bang !a = a -- error
view (id -> a) = a -- error
annotated (a :: Int) = a -- error
pun Record { field } = field -- error
wildcard Record { .. } = field -- error
section = ('a',) -- error
lambdaCase = \case { () -> () } -- error
emptyCase a = case a of {} -- error
multiWay = if | True -> () -- error
parallel = [() | _ <- "a" | _ <- "b"] -- error
block = id do () -- error
argument = id @() -- error
underscore = 1_000 -- error
semicolons = do { if True; then Just () else Nothing } -- error
