-- runST $ e works with or without the extension.
module Main (main) where

import Control.Monad.ST
import Data.STRef

main :: IO ()
main = print (runST $ do { r <- newSTRef (20 :: Int); modifySTRef r (+ 1); readSTRef r })
