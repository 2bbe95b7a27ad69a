-- flags: -Wall
module Names (used) where

import Data.Char (ord, chr)
import Data.List
import Data.Maybe ()
import Old

{-# LANGUAGE GADTs #-}

data Colour = Red | Green

used :: forall a. Int -> Int -> Int -> Int
used id ignored _exempt = helper Red + ord 'a' + legacy + id
  where
    spare = onlyBySpare
    onlyBySpare = 'a'

helper :: Colour -> Int
helper _ = 1

onlyRecursive :: Int
onlyRecursive = onlyRecursive
