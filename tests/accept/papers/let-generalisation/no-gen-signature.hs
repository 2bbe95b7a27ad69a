-- Under NoGen a signature gives a local binding its polymorphism.
{-# LANGUAGE NoLetGeneralisation #-}
module Example where

import Data.Monoid (Any)

data Flags = Flags { verbose :: Maybe Any, paths :: [String] }

merge :: Flags -> Flags -> Flags
merge a b = Flags { verbose = both verbose, paths = both paths }
  where
    both :: Monoid t => (Flags -> t) -> t
    both field = field a <> field b
